import { memorySource } from "../../core/bytes";
import type { WorkerStatus } from "./calls";
import { serve } from "./serve";

const report = (status: WorkerStatus): void => self.postMessage(status);

self.addEventListener("error", (event) => report({ status: "failed", reason: event.message }));
serve(
  {
    post: (message) => self.postMessage(message),
    on: (listener) => self.addEventListener("message", (event) => listener(event.data)),
  },
  (input) => {
    if ("path" in input) throw new Error("A browser cannot read a file by its path.");
    return memorySource(input.bytes);
  },
);
report({ status: "started" });
