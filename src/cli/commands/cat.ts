import { chunks } from "../../core/bytes";
import { UserError } from "../../core/util";
import { Exit, type ExitCode } from "../exit";
import { askIfLocked, lockedError, nodeAt, open, type Context } from "../open";
import { refuseToOverwrite, save } from "../save";

export interface CatOptions {
  readonly raw?: boolean;
  readonly output?: string;
}

export async function cat(file: string, path: string, options: CatOptions, context: Context): Promise<ExitCode> {
  const { raw, output } = options;
  const inspection = await open(file, context, false);
  if (output !== undefined) refuseToOverwrite(file, output);
  const stream = await nodeAt(inspection, path, context);
  if (stream.type === "storage") throw new UserError(`${path} is a storage, not a stream.`);
  if (!raw) {
    const { enclosingLock } = stream;
    await askIfLocked(inspection, enclosingLock, context);
    if (enclosingLock && stream.locked) throw lockedError(enclosingLock, context);
    if (inspection.outerLock?.rejected) throw lockedError(inspection.outerLock, context);
  }
  const source = raw ? stream.stored : stream.payload;
  if (output !== undefined) await save(source, output, context.job);
  else for (const chunk of chunks(source)) await context.out.bytes(chunk);
  return Exit.done;
}
