import { parentPort } from "node:worker_threads";
import { memorySource } from "../../core/bytes";
import { fileSource } from "../../core/bytes/file-source.node";
import { serve } from "./serve";

serve(
  { post: (message) => parentPort?.postMessage(message), on: (listener) => parentPort?.on("message", listener) },
  (input, onFailure) => ("bytes" in input ? memorySource(input.bytes) : fileSource(input.path, onFailure)),
);
