import { workspaceAccess } from "./files/workspace-access";
import type { RunningWorker } from "./platform";
import { register } from "./register";
import { vscode } from "./vscode";
import type { WorkerStatus } from "./worker/calls";

/** A script that cannot be fetched raises no event. */
const MAX_START_MS = 60_000;

function startWorker(script: vscode.Uri, onFailure: (reason: string) => void): RunningWorker {
  const worker = new Worker(script.toString(true));
  const deadline = setTimeout(() => onFailure("its worker did not start"), MAX_START_MS);
  return {
    post: (message) => worker.postMessage(message),
    on: (listener) =>
      worker.addEventListener("message", ({ data }: MessageEvent<WorkerStatus | { status?: undefined }>) => {
        if (data.status === "started") clearTimeout(deadline);
        else if (data.status === "failed") onFailure(data.reason);
        else listener(data);
      }),
    stop() {
      clearTimeout(deadline);
      worker.terminate();
    },
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const script = vscode.Uri.joinPath(context.extensionUri, "dist", "worker.web.js");
  register(context, { access: () => workspaceAccess, startWorker: (onFailure) => startWorker(script, onFailure) });
}
