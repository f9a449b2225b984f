// A stretch of letters and digits: base64, the start of a run of numbers, or part of the prose.
import { likelyBase64 } from "./base64";
import { ELLIPSIS, after, matchAt, passOver, type Match, type Reader } from "./reader";
import { readDecimals, readHex, withEllipsis } from "./runs";

const WORD = /[\w+/-]+/y;
/** Not the sign in `name=value`. */
const PADDING = /==(?![\w+/=])|=(?![\w+/=[{(<-]|["'](?!\/>)[\w+/\\])/y;
/** UUIDs, dates and times. */
export const NOT_BYTES =
  /(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{4}[-/]\d\d[-/]\d\d(?:T\d\d)?|\d{8}T\d{6}Z?|[0-2]\d:[0-5]\d:[0-5]\d(?!:[\da-f]))(?![\w-])/iy;
/** What joins a word to the one before it in a class name, a path, an address or a fraction. */
const JOINED = /(?<=\w[.$]|[@\\])/y;
/** The columns at which Ruby, OpenSSL and MIME wrap base64. */
const WRAPS = [60, 64, 76];
const NEXT_ROW = /\n[ \t]*([\w+/-]+)(?==|\n|$)/y;

function readBase64(text: string, at: number, first: string): Match | undefined {
  let [word, end] = [first, at + first.length];
  for (let row = first; WRAPS.includes(first.length) && row.length === first.length;) {
    const next = matchAt(NEXT_ROW, text, end);
    row = next?.[1] ?? "";
    if (
      !next ||
      row.length > first.length ||
      (text[end + next[0].length] === "=" && !matchAt(PADDING, text, end + next[0].length))
    )
      break;
    word += row;
    end += next[0].length;
  }
  const isWrapped = word.length > first.length;
  const paddedEnd = after(PADDING, text, end);
  const isJoined = matchAt(/[.\\]\w|\(/y, text, end) || (paddedEnd === end && text[end] === "=");
  const isCut = matchAt(ELLIPSIS, text, end) !== undefined;
  const bytes = isJoined ? undefined : likelyBase64(word + text.slice(end, paddedEnd), false, isCut);
  if (bytes) return withEllipsis(text, paddedEnd, [bytes]);
  return isWrapped ? passOver(end) : undefined;
}

export const readWord: Reader = (text, at) => {
  const word = matchAt(WORD, text, at)?.[0];
  if (!word) return undefined;
  const end = at + word.length;
  if (matchAt(JOINED, text, at)) return passOver(end);
  if (matchAt(NOT_BYTES, text, at)) return passOver(Math.max(end, after(NOT_BYTES, text, at)));
  const isNumbers = /^(?:0x)?[\da-f-]+$/i.test(word) && !matchAt(PADDING, text, end);
  const match = isNumbers
    ? (readDecimals(text, at) ?? readHex(text, at))
    : word.length > 5
      ? readBase64(text, at, word)
      : undefined;
  // Numbers that end inside the word are the start of a name.
  return match && match.end >= end ? match : passOver(end);
};
