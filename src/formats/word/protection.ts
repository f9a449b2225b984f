import type { Link } from "../../core/decode";
import type { Storage } from "../contracts";
import { WordDocument, wordStreams } from "./document";
import { dopBase, type DopBase } from "./tables/dop";
import { WRITE_RESERVATION, sttb } from "./tables/string-tables";

interface WordProtection {
  /** The Dop's editing restrictions. lKeyProtDoc is 0 if they have no password. */
  readonly editing?: DopBase & { readonly link: Link };
  /** [MS-OFFCRYPTO] 2.4.2.1: the password that is needed to change the document, stored as plain text. */
  readonly writeReservation?: { readonly password: string; readonly link: Link };
}

/** Returns undefined for a storage that is not a Word document, or is locked. */
export function wordProtection(storage: Storage): WordProtection | undefined {
  const streams = wordStreams(storage);
  if (!streams?.table || streams.main.locked) return undefined;
  const { path } = streams.table;
  const document = new WordDocument(streams);
  const dop = document.read("Dop", dopBase);
  let writeReservation: WordProtection["writeReservation"];
  if (streams.base.flags.fWriteReservation && !streams.old) {
    document.read("SttbfAssoc", (r) =>
      sttb(r, {}, (password, index, offset) => {
        if (index !== WRITE_RESERVATION || !password) return;
        writeReservation = { password, link: { path, offset, length: 2 * password.length } };
      }),
    );
  }
  return { editing: dop && { ...dop, link: { path, offset: dop.keyOffset, length: 4 } }, writeReservation };
}
