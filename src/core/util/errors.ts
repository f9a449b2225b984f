/** The failures that a caller acts on. A code crosses between threads, where a class does not. */
export type ErrorCode =
  | "cancelled"
  /** A key file's passphrase is missing or wrong. */
  | "passphrase"
  /** Another program has locked the file. */
  | "busy"
  /** The file was written between two reads. */
  | "changed";

/** A failure whose message is written for the user. Anything else that is thrown is a bug of ours. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly code?: ErrorCode,
  ) {
    super(message);
  }
}

/** The user stopped a job. */
export class Cancelled extends UserError {
  constructor() {
    super("Cancelled.", "cancelled");
  }
}

export function codeOf(error: unknown): ErrorCode | undefined {
  return error instanceof UserError ? error.code : undefined;
}

export function isCancelled(error: unknown): boolean {
  return codeOf(error) === "cancelled";
}

/** What to tell the user about anything thrown, without a stack trace. */
export function messageOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  return `OLE Inspector has a bug: ${error instanceof Error ? error.message : String(error)}`;
}
