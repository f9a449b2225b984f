import { rule } from "../../../crypto/rules";

export const rules = {
  missing: rule(
    "package.missing",
    "error",
    "2.3.4.4",
    "EncryptionInfo is there, but EncryptedPackage is not, or is empty. Usually the writer saved the compound file before it closed its cipher stream.",
  ),
  infoMissing: rule(
    "encryption.info-missing",
    "error",
    "2.3.4",
    "EncryptedPackage is there, but neither EncryptionInfo nor a rights management transform is, so nothing says how to decrypt it.",
  ),
  size: rule(
    "package.size",
    "error",
    "2.3.4.4",
    "StreamSize is not the length of the plain package, as a 64-bit little-endian number. Writers put the padded length there, or count the field itself.",
  ),
  truncated: rule(
    "package.truncated",
    "error",
    "2.3.4.4",
    "EncryptedPackage holds less ciphertext than StreamSize needs. The last segment or the last block was not written. Spare bytes that fall short of a cipher block are a note.",
  ),
  damaged: rule(
    "package.damaged",
    "error",
    "2.3.4.4",
    "The package decrypts to a ZIP archive with a broken part, and there is no HMAC to say whether it was broken before it was encrypted or after.",
  ),
  dataSpacesMissing: rule(
    "dataspaces.missing",
    "warning",
    "2.1.1",
    "The \\x06DataSpaces storage, or a stream that it has to hold, is missing. Many readers never look at it, but the specification requires it and some tell an encrypted package by it.",
  ),
  dataSpacesInvalid: rule(
    "dataspaces.invalid",
    "warning",
    "2.1",
    "A structure under \\x06DataSpaces has a wrong length, version or identifier, or names something that is not there.",
  ),
  propertyHash: rule(
    "encryption.property-hash",
    "note",
    "2.10",
    "EncryptedSIHash or EncryptedDSIHash does not hold the checksum of its property stream. That is how Office learns that the clear properties were changed after the file was encrypted. A malformed one is a warning.",
  ),
  dataStore: rule(
    "encryption.data-store",
    "warning",
    "2.7",
    "IsRedundantDataStorePromotion and IsModifiedDataStorePromotion are both present, and they contradict each other.",
  ),
  label: rule(
    "encryption.label",
    "warning",
    "2.6",
    "The LabelInfo XML is not well-formed, or a label lacks an attribute that it has to have.",
  ),
} as const;
