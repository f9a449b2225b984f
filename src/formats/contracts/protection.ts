import type { Link } from "../../core/decode";
import type { Method } from "../../crypto/protection/methods";

/** A password hash that restricts editing. It encrypts nothing. */
export interface Protection extends Method {
  readonly path: string;
  /** "sheet", "workbook", "write", "document" and so on. */
  readonly kind: string;
  /** What it protects, such as a sheet's name. */
  readonly subject?: string;
  readonly link?: Link;
}
