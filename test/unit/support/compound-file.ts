import { readAll } from "../../../src/core/bytes";
import { compoundFileSource, type StorageToWrite } from "../../../src/formats/cfb/write";

export const writeCompoundFile = (root: StorageToWrite): Uint8Array => readAll(compoundFileSource(root));
