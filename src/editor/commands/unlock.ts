import { fromHex } from "../../core/bytes";
import { counted, visibleText } from "../../core/text";
import { UserError, codeOf } from "../../core/util";
import { refusalOf } from "../../inspection/lock-state";
import type { Credential, LockView } from "../../protocol";
import type { InspectedFile } from "../files/inspected-file";
import { chooseFile, nameOf } from "../files/uris";
import { inform } from "../progress";
import { vscode } from "../vscode";
import { askSecret } from "./password-box";

/** A key with its whole certificate chain is a few KB. */
const MAX_KEY_FILE_SIZE = 1 << 20;

function titleOf(file: InspectedFile, lock: string): string {
  return `Unlock ${visibleText(lock ? `${lock} in ${file.name}` : file.name)}`;
}

/** Whether the file's own encryption, whose path is empty, is locked and takes a password. */
export async function wantsPassword(file: InspectedFile): Promise<boolean> {
  const lock = (await file.overview()).locks.find(({ path }) => path === "");
  return lock?.state === "locked" && !refusalOf(lock, "password");
}

/** `onEscape` finishes "press Escape to…". */
export function askPassword(file: InspectedFile, lock: string, onEscape?: string): Promise<boolean> {
  return askSecret({
    title: titleOf(file, lock),
    prompt: `Password, held in memory only.${onEscape ? ` Press Escape to ${onEscape}.` : ""}`,
    check: async (password, stop) =>
      (await file.unlockAndRemember(lock, { kind: "password", password }, stop))
        ? undefined
        : `That password does not fit. Try again, or press Escape to ${onEscape ?? "see whether the file's writer is at fault"}.`,
  });
}

function askKey(file: InspectedFile, lock: string): Promise<boolean> {
  return askSecret({
    title: titleOf(file, lock),
    prompt: "The key in hex, held in memory only.",
    async check(text, stop) {
      const key = fromHex(text);
      if (!key?.length) return "A key is whole bytes in hex, such as 1f 8b 08 or 1f8b08.";
      const fits = await file.unlockAndRemember(lock, { kind: "key", key }, stop);
      return fits ? undefined : `That key of ${counted(key.length, "byte")} does not fit.`;
    },
  });
}

async function askPrivateKey(file: InspectedFile, lock: string): Promise<boolean> {
  const uri = await chooseFile("Choose a private key file", file.uri);
  if (!uri) return false;
  const name = nameOf(uri);
  if ((await vscode.workspace.fs.stat(uri)).size > MAX_KEY_FILE_SIZE) {
    throw new UserError(`${name} is too large to be a private key file.`);
  }
  const bytes = new Uint8Array(await vscode.workspace.fs.readFile(uri));
  const attempt = async (passphrase?: string, stop?: AbortController): Promise<undefined> => {
    if (await file.unlockAndRemember(lock, { kind: "privateKey", file: bytes, passphrase }, stop)) return;
    throw new UserError(`The key in ${name} fits none of this file's certificates.`);
  };
  try {
    await attempt();
    return true;
  } catch (error) {
    if (codeOf(error) !== "passphrase") throw error;
    return askSecret({ title: titleOf(file, lock), prompt: `Passphrase of ${name}.`, check: attempt });
  }
}

export function askCredential(file: InspectedFile, lock: string, kind: Credential["kind"]): Promise<boolean> {
  return { password: askPassword, key: askKey, privateKey: askPrivateKey }[kind](file, lock);
}

/** The lock that a palette command means. Nothing if the user gives up. */
export async function chooseLock(locks: readonly LockView[]): Promise<string | undefined> {
  if (locks.length === 0) throw new UserError("This file is not encrypted.");
  if (locks.length === 1) return locks[0]?.path;
  const items = locks.map(({ path, summary }) => ({
    path,
    label: visibleText(path) || "The file itself",
    description: summary,
  }));
  return (await vscode.window.showQuickPick(items, { title: "Which encrypted document?" }))?.path;
}

/** For the palette, which names no lock. */
export async function unlockAny(file: InspectedFile, kind: Credential["kind"]): Promise<void> {
  const { locks } = await file.overview();
  const locked = locks.filter(({ state }) => state === "locked");
  if (locks.length > 0 && locked.length === 0) return inform(`${file.name} is already unlocked.`);
  const usable = locked.filter((lock) => !refusalOf(lock, kind));
  const refusal = locked[0] && refusalOf(locked[0], kind);
  if (refusal && usable.length === 0) throw new UserError(refusal);
  const lock = await chooseLock(usable);
  if (lock !== undefined) await askCredential(file, lock, kind);
}
