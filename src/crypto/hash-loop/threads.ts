import type { HashLoop } from "./loop";

/** Threads that work through a list of loops. */
export interface Threads {
  /** Waits a moment for a loop's values. False once they are there, or the threads have failed. */
  isWorkingOn(index: number): Promise<boolean>;
  /** Hands over a loop's values, if a thread has made them. */
  take(index: number): Uint8Array[] | undefined;
  stop(): void;
}

/** VS Code for the Web does not let an extension's worker start workers. */
export const startThreads: (loops: readonly HashLoop[]) => Threads | undefined = () => undefined;
