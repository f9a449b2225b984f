import { record, type BiffPart } from "../definition";
import { Id } from "../ids";
import { EVERY_VERSION } from "../version";
import { filePass } from "./file-pass";

export const encryption: BiffPart = {
  records: [
    record(Id.FilePass, (r, { book }) => filePass(r, book.version), {
      versions: EVERY_VERSION,
      description: "Says how the records after it are encrypted, and holds what a password is checked against",
    }),
  ],
};
