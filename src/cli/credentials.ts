import { readFileSync } from "node:fs";
import { concat, fromHex, startsWith } from "../core/bytes";
import { UTF16, UTF16_BE, decodeText, escapeText } from "../core/text";
import { UserError } from "../core/util";
import type { Credential } from "../protocol";

export interface CredentialOptions {
  readonly password?: string;
  readonly passwordStdin?: boolean;
  readonly key?: string;
  readonly privateKey?: string;
}

/** A password from a file or a pipe, without its byte-order mark and one line end. Windows PowerShell writes UTF-16. */
export function passwordFrom(bytes: Uint8Array): string {
  const codePage = startsWith(bytes, [0xff, 0xfe]) ? UTF16 : startsWith(bytes, [0xfe, 0xff]) ? UTF16_BE : undefined;
  let text: string;
  try {
    text = codePage
      ? decodeText(bytes, codePage)
      : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new UserError(
      "The password on standard input is not UTF-8. Save it as UTF-8, or as UTF-16 with a byte-order mark.",
    );
  }
  if (text.includes("\0")) {
    throw new UserError(
      "The password on standard input holds NUL bytes. If it is UTF-16, save it with a byte-order mark.",
    );
  }
  return text.replace(/^\ufeff/, "").replace(/\r?\n$/, "");
}

function readKeyFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch {
    throw new UserError(`Cannot read the private key file ${path}.`);
  }
}

export async function givenCredential(options: CredentialOptions): Promise<Credential | undefined> {
  if (options.key !== undefined) {
    const key = fromHex(options.key);
    if (!key?.length) throw new UserError("--key takes whole bytes in hex.");
    return { kind: "key", key };
  }
  const password = options.passwordStdin
    ? passwordFrom(concat(await process.stdin.toArray()))
    : (options.password ?? process.env.OLE_INSPECTOR_PASSWORD);
  if (options.privateKey !== undefined)
    return { kind: "privateKey", file: readKeyFile(options.privateKey), passphrase: password };
  return password === undefined ? undefined : { kind: "password", password };
}

export function canPrompt(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY;
}

/** Asks on the terminal without showing what is typed. Ctrl+D gives nothing. */
export async function promptPassword(prompt: string): Promise<string | undefined> {
  const [{ createInterface }, { Writable }] = await Promise.all([import("node:readline"), import("node:stream")]);
  const muted = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: muted, terminal: true, historySize: 0 });
  process.stderr.write(escapeText(prompt));
  return new Promise((resolve) => {
    let typed: string | undefined;
    terminal.once("line", (line) => {
      typed = line;
      terminal.close();
    });
    terminal.once("SIGINT", () => {
      terminal.close();
      process.kill(process.pid, "SIGINT");
    });
    terminal.once("close", () => {
      process.stderr.write("\n");
      resolve(typed);
    });
  });
}
