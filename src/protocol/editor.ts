import { UserError, codeOf, messageOf } from "../core/util/errors";
import type { Credential } from "../crypto/trace";
import type { OutputCheck } from "./encryption";
import type { JobId } from "./structure";

export const VIEW_TYPE = "oleInspector.editor";
/** The same editor, offered by "Open With" for any file. One view type cannot be both the default and an option. */
export const ANY_FILE_VIEW_TYPE = "oleInspector.anyFile";

/** A birpc message. `e` is what a failed call threw. */
interface Envelope {
  readonly e?: unknown;
}

/** birpc's options at both ends of every channel: no time limit, and a failure crosses as its message and code. */
export const RPC_OPTIONS = {
  timeout: -1,
  serialize: (data: Envelope): Envelope =>
    data.e ? { ...data, e: { message: messageOf(data.e), code: codeOf(data.e) } } : data,
  deserialize(data: Envelope): Envelope {
    const failure = data.e as Pick<UserError, "message" | "code"> | undefined;
    return failure ? { ...data, e: new UserError(failure.message, failure.code) } : data;
  },
} as const;

export interface Settings {
  readonly bytesPerRow: "auto" | 8 | 16 | 24 | 32;
  readonly offsetBase: "hex" | "decimal";
}

/** What a palette or context-menu command asks of the webview. Each is the command `oleInspector.<name>`. */
export const WEBVIEW_COMMANDS = [
  "find",
  "goTo",
  "goBack",
  "goForward",
  "checkOutput",
  "toggleStored",
  "copyHex",
  "copyBase64",
  "copyCArray",
  "copyJavaScriptArray",
  "copyText",
  "copyHexDump",
  "copyValue",
  "copyJson",
  "copyReport",
  "saveStream",
  "saveStoredStream",
  "saveStorage",
  "openAsText",
] as const;

export type WebviewCommand = (typeof WEBVIEW_COMMANDS)[number];

export type FileState =
  | { readonly status: "open" }
  /** Deleted, unreadable, or its worker failed. It opens again on the next write, or on `retry`. */
  | { readonly status: "failed"; readonly message: string };

export interface Session {
  readonly fileName: string;
  readonly settings: Settings;
  readonly file: FileState;
}

/** What only VS Code can do. Secrets are typed into its own boxes. `lock` is a `LockView.path`. */
export interface EditorCalls {
  session(): Promise<Session>;
  /** Asks until the credential fits or the user gives up. */
  askCredential(lock: string, kind: Credential["kind"]): Promise<void>;
  openAsWritten(lock: string): Promise<void>;
  /** Forgets every password and key. */
  lock(): Promise<void>;
  /** Asks for a password, which `protectionsAndSignatures` then checks against each protection hash. */
  askProtectionPassword(): Promise<void>;
  /** Asks for the file that the user's decryptor made, watches it, and gives its name. Nothing if the user gives up. */
  chooseOutput(lock: string): Promise<string | undefined>;
  /** `checkOutput` on that file as it is now. */
  checkChosenOutput(job: JobId, lock: string, deep: boolean): Promise<OutputCheck>;
  forgetOutput(lock: string): Promise<void>;
  copy(text: string): Promise<void>;
  saveStream(path: string, stored: boolean): Promise<void>;
  saveStorage(path: string): Promise<void>;
  saveDecrypted(): Promise<void>;
  /** Opens a row whose `preview` is "text" in a read-only tab. */
  openAsText(path: string, formatted: boolean): Promise<void>;
  reopenWith(): Promise<void>;
  retry(): Promise<void>;
}

export interface EditorEvents {
  /** The file, a lock or a setting has changed: drop what is cached, and keep the selection. */
  changed(session: Session): void;
  /** The user chose Lock: drop whatever may hold a key. `changed` follows. */
  locked(): void;
  /** The output that was chosen for a lock has been written or deleted. */
  outputWritten(lock: string): void;
  command(name: WebviewCommand): void;
}
