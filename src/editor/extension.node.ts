import { Worker } from "node:worker_threads";
import { localAccess } from "./files/local-access.node";
import { workspaceAccess } from "./files/workspace-access";
import { register } from "./register";
import type { vscode } from "./vscode";

/** Under a higher limit, V8 lets a heap grow to four times what is live. At this one the worker ends. */
const MAX_WORKER_HEAP = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 24 };

export function activate(context: vscode.ExtensionContext): void {
  register(context, {
    access: (uri) => (uri.scheme === "file" ? localAccess : workspaceAccess),
    startWorker(onFailure) {
      const worker = new Worker(context.asAbsolutePath("dist/worker.node.js"), { resourceLimits: MAX_WORKER_HEAP });
      worker.on("error", (error) => onFailure(error.message));
      worker.on("exit", (code) => onFailure(`it ended with code ${code}`));
      return {
        post: (message) => worker.postMessage(message),
        on: (listener) => worker.on("message", listener),
        stop: () => void worker.terminate(),
      };
    },
  });
}
