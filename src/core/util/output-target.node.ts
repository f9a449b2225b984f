import { statSync } from "node:fs";
import { win32 } from "node:path";
import { isWindowsDeviceName } from "./devices";
import { UserError } from "./errors";

/**
 * What to open when a path names a device or a pipe, which must be written to and never replaced. Nothing for an
 * ordinary file.
 */
export function deviceAt(path: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (platform === "win32") {
    if (/^[\\/]{2}\.[\\/](?![a-z]:[\\/])/i.test(path)) return path;
    const name = win32.basename(path);
    if (/^nul:?$/i.test(name)) return "\\\\.\\nul";
    if (isWindowsDeviceName(name)) throw new UserError(`Cannot write ${path}: Windows keeps that name for a device.`);
  } else if (/^\/dev\/(stdout|stderr|fd\/\d+)$|^\/proc\/\w+\/fd\/\d+$/.test(path)) {
    // These look like ordinary files while they are redirected to one.
    return path;
  }
  return statSync(path, { throwIfNoEntry: false })?.isFile() === false ? path : undefined;
}
