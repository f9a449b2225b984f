import { memorySource } from "../../core/bytes";
import type { LifeSign } from "./calls";
import { serve } from "./serve";

const tell = (sign: LifeSign): void => self.postMessage(sign);

self.addEventListener("error", (event) => tell({ life: "died", reason: event.message }));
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
tell({ life: "started" });
