import { UserError } from "../core/util";

export const Exit = { done: 0, found: 1, usage: 2, password: 3 } as const;

export type ExitCode = (typeof Exit)[keyof typeof Exit];

/** The password does not unlock the file, or the command needs one. */
export class PasswordError extends UserError {}
