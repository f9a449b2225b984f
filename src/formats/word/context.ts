import type { Link } from "../../core/decode";
import type { Story } from "./fib/fib";

/** What a structure's decoder needs from the rest of the document, to name and link what it refers to. */
export interface Context {
  /** The path of the WordDocument stream. */
  readonly mainPath: string;
  /** What starts at an offset in the Data stream, if anything does. */
  dataLink(offset: number): Link | undefined;
  styleName(istd: number): string | undefined;
  fontName(ftc: number): string | undefined;
  /** The character at a position, which counts from the start of its story. */
  character(cp: number, story: Story): Link | undefined;
}
