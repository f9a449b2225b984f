import { isCancelled, messageOf } from "../core/util";
import type { Progress } from "../protocol";
import type { Monitor } from "./connection";
import { vscode } from "./vscode";

/** Work that ends sooner shows no notification. */
const NOTIFICATION_DELAY_MS = 500;

/** A notification reads `[text](command:…)` as a link, and names come from files. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function showFailure(error: unknown): void {
  if (!isCancelled(error)) void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

/** Runs work, with a progress bar and a Cancel button if it is slow. `stop` lets the caller cancel it too. */
export async function withProgress<T>(
  title: string,
  work: (monitor: Monitor) => Promise<T>,
  stop: AbortController = new AbortController(),
): Promise<T> {
  let show: ((progress: Progress) => void) | undefined;
  const result = work({ signal: stop.signal, report: (progress) => show?.(progress) });
  const timer = setTimeout(() => {
    const options = { title: withoutLinks(title), location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress(options, async (bar, token) => {
      let shown = 0;
      show = ({ label, fraction }) => {
        bar.report({ message: withoutLinks(label), increment: Math.max(0, fraction - shown) * 100 });
        shown = Math.max(shown, fraction);
      };
      token.onCancellationRequested(() => stop.abort());
      await Promise.allSettled([result]);
    });
  }, NOTIFICATION_DELAY_MS);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
  }
}
