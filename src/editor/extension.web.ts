import { workspaceAccess } from "./files/workspace-access";
import type { RunningWorker } from "./platform";
import { register } from "./register";
import { vscode } from "./vscode";
import type { LifeSign } from "./worker/calls";

/** A script that cannot be fetched gives no sign at all. */
const MAX_START_MS = 60_000;

function startWorker(script: vscode.Uri, onDeath: (reason: string) => void): RunningWorker {
  const worker = new Worker(script.toString(true));
  const deadline = setTimeout(() => onDeath("its worker did not start"), MAX_START_MS);
  return {
    post: (message) => worker.postMessage(message),
    on: (listener) =>
      worker.addEventListener("message", ({ data }: MessageEvent<LifeSign | { life?: undefined }>) => {
        if (data.life === "started") clearTimeout(deadline);
        else if (data.life === "died") onDeath(data.reason);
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
  register(context, { access: () => workspaceAccess, startWorker: (onDeath) => startWorker(script, onDeath) });
}
