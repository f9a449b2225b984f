import { computed, signal } from "@preact/signals";
import { isCancelled } from "../../src/core/util/errors";
import type { Overview, Session } from "../../src/protocol";
import { host } from "../host";
import { failureText, fileText } from "../model/text";

export const session = signal<Session | undefined>(undefined);
export const overview = signal<Overview | undefined>(undefined);
/** Goes up when the file or a lock changes. Whatever was fetched before is then out of date. */
export const generation = signal(0);

export const isPartlyLocked = computed(() => overview.value?.locks.some((lock) => lock.state === "locked"));
export const offsetBase = computed(() => session.value?.settings.offsetBase ?? "hex");

const NOTICE_MS = 4000;

/** The status line's message: what was just done, or why it failed. */
export const notice = signal<{ readonly text: string; readonly failed: boolean } | undefined>(undefined);

export function announce(text: string): void {
  const shown = { text, failed: false };
  notice.value = shown;
  setTimeout(() => notice.peek() === shown && (notice.value = undefined), NOTICE_MS);
}

/** Runs what the user asked for, and tells them if it fails, unless the file has changed under it. */
export async function attempt(action: () => unknown): Promise<void> {
  const started = generation.peek();
  try {
    await action();
  } catch (error) {
    if (generation.peek() === started && !isCancelled(error)) notice.value = { text: failureText(error), failed: true };
  }
}

export function copy(text: string, what: string): Promise<void> {
  return attempt(async () => {
    await host.copy(text);
    announce(`Copied ${fileText(what)}`);
  });
}

/** The locks of embedded documents are found as the file is explored. */
export function lookForLocks(): Promise<void> {
  const started = generation.peek();
  return attempt(async () => {
    const seen = await host.overview();
    if (generation.peek() === started && seen.locks.length !== overview.peek()?.locks.length) overview.value = seen;
  });
}
