import { statSync, type BigIntStats } from "node:fs";
import { UserError } from "./errors";

/** By identity, so that a link or another spelling of the path is caught too. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => {
    try {
      return statSync(path, { bigint: true });
    } catch {
      return undefined;
    }
  });
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}

/** Differs after a write or a replacement. It omits the inode, which some network drives make up at each opening. */
export function versionOf({ size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${size} ${mtimeNs} ${ctimeNs}`;
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
};

/** Turns an error of the file system into a `UserError`. Any other error is returned unchanged. */
export function fileError(action: "read" | "write", path: string, error: unknown): unknown {
  const { code = "", syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof UserError || !code) return error;
  const failed = `Cannot ${action} ${path}`;
  if (code === "EBUSY") return new UserError(`${failed}: another program has locked it.`, "busy");
  if (code === "ENOENT" && action === "read") return new UserError(`${failed}: it does not exist.`);
  // Windows gives this code for a target that is open elsewhere, too.
  if (code === "EPERM" && syscall === "rename") {
    return new UserError(`${failed}: permission is denied, or another program has it open.`);
  }
  return new UserError(`${failed}: ${REASONS[code] ?? /: (.*?),/.exec(message)?.[1] ?? code}.`);
}
