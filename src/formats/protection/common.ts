import type { Link } from "../../core/decode";
import type { Method } from "../../crypto/protection/methods";
import type { Protection } from "../contracts";

export type Kind = "write" | "workbook" | "revisions" | "sheet" | "range" | "document" | "vba";

/** A link that says which stream it leads into. */
export type StreamLink = Link & { readonly path: string };

export function protectionOf(kind: Kind, link: StreamLink, method: Method, subject?: string): Protection {
  return { ...method, kind, subject, path: link.path, link };
}

export const rangeSubject = (sheet: string | undefined, title: string | undefined): string | undefined =>
  [sheet, title].filter(Boolean).join(": ") || undefined;
