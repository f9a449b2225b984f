import type { Link } from "../../core/decode";
import type { Storage } from "../contracts";
import { WordDocument, wordStreams } from "./document";
import { dopBase, type DopBase } from "./tables/dop";
import { ASSOCIATED, WRITE_RESERVATION, sttb } from "./tables/string-tables";

export interface WordProtection {
  /** What the Dop guards against editing. lKeyProtDoc is 0 where no password is needed to lift that. */
  readonly editing?: DopBase & { readonly link: Link };
  /** [MS-OFFCRYPTO] 2.4.2.1: the password that is needed to change the document, which is stored as it is. */
  readonly writeReservation?: { readonly password: string; readonly link: Link };
}

/** Gives nothing for a storage that is not a Word document, or is locked. */
export function wordProtection(storage: Storage): WordProtection | undefined {
  const streams = wordStreams(storage);
  if (!streams?.table || streams.main.locked) return undefined;
  const { path } = streams.table;
  const document = new WordDocument(streams);
  const dop = document.read("Dop", dopBase);
  let writeReservation: WordProtection["writeReservation"];
  if (streams.base.flags.fWriteReservation && !streams.old) {
    document.read("SttbfAssoc", (r) =>
      sttb(r, ASSOCIATED, (password, index, offset) => {
        if (index !== WRITE_RESERVATION || !password) return;
        writeReservation = { password, link: { path, offset, length: 2 * password.length } };
      }),
    );
  }
  return { editing: dop && { ...dop, link: { path, offset: dop.keyOffset, length: 4 } }, writeReservation };
}
