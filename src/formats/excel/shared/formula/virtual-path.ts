export interface VirtualPath {
  /** The path in its usual spelling. Folders that only Excel knows are in angle brackets. */
  readonly book: string;
  readonly sheet?: string;
  /** For a DDE or OLE link, `book` is the topic and this is the server or the class. */
  readonly application?: string;
}

const ENCODED = "\x01";
const SEPARATOR = "\x03";

/** Codes 1 and 5, a volume and a URL, take the next character too. */
const CODES: Readonly<Record<string, string>> = {
  "\x02": "\\",
  [SEPARATOR]: "\\",
  "\x04": "..\\",
  "\x06": "<startup folder>\\",
  "\x07": "<alternate startup folder>\\",
  "\x08": "<library folder>\\",
};

function expand(encoded: string): string {
  let path = "";
  for (let at = 0; at < encoded.length; at++) {
    const character = encoded.charAt(at);
    if (character === "\x01") {
      const volume = encoded.charAt(++at);
      path += volume === "@" ? "\\\\" : `${volume}:\\`;
    } else if (character === "\x05") at++;
    else path += CODES[character] ?? character;
  }
  return path;
}

/** [MS-XLS] 2.5.277 */
export function parseVirtualPath(stored: string): VirtualPath {
  if (!stored.startsWith(ENCODED) && stored.includes(SEPARATOR)) {
    const at = stored.indexOf(SEPARATOR);
    return { application: stored.slice(0, at), book: stored.slice(at + 1) };
  }
  const path = stored.startsWith(ENCODED) ? expand(stored.slice(1)) : stored;
  const close = path.lastIndexOf("]");
  const open = path.lastIndexOf("[", close);
  const sheet = path.slice(close + 1);
  // Brackets may also be part of a folder's or a file's name.
  if (close < 0 || open < 0 || !/^$|[\\/]$/.test(path.slice(0, open)) || /^$|[\\/]/.test(sheet)) return { book: path };
  return { book: path.slice(0, open) + path.slice(open + 1, close), sheet };
}

export function virtualPathText({ application, book, sheet }: VirtualPath): string {
  return `${application === undefined ? "" : `${application}|`}${book}${sheet === undefined ? "" : `, sheet ${sheet}`}`;
}
