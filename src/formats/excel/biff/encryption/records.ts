import { structure, type BiffPart } from "../definition";
import { Id } from "../ids";
import { EVERY_VERSION } from "../version";
import { filePass } from "./file-pass";

export const encryption: BiffPart = {
  records: [
    structure(
      { id: Id.FilePass, name: "FilePass", spec: "2.4.117", versions: EVERY_VERSION },
      "Says how the records after it are encrypted, and holds what a password is checked against",
      (r, { book }) => filePass(r, book.version),
    ),
  ],
};
