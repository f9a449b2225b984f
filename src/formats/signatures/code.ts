import type { Link } from "../../core/decode";
import { notChecked } from "../../crypto/signatures/outcome";
import type { Signature, Storage } from "../contracts";
import { DOCUMENT_SUMMARY, Layout } from "../properties";
import { WordDocument, sttb, wordStreams } from "../word";
import { streamsUnder } from "../zip";

const PIDDSI_DIGSIG = 0x18;
/** The document variables in which Word keeps the signatures of its macros, oldest kind first. */
const VARIABLES = ["Sign", "SigAgile", "SigV3"];

/** A signed installer or VBA project must not look unsigned, though its kind of signature is not verified. */
function unverified(path: string, name: string = "Signature", link?: Link): Signature {
  const checks = [{ name, link, ...notChecked("Signatures of code and of installers are not verified.") }];
  return { path, verdict: "not-checked", parameters: [], checks };
}

/** Code signatures that are streams of their own, anywhere in a container. */
export function codeSignatureStreams(root: Storage): Signature[] {
  return streamsUnder(root)
    .filter(({ name }) => name === "\x05DigitalSignature" || /^vbaProjectSignature\w*\.bin$/i.test(name))
    .map(({ path }) => unverified(path));
}

/** Excel and PowerPoint: a VtDigSig, [MS-OSHARED] 2.3.3.1.17. */
function inProperties(storage: Storage): Signature[] {
  const stream = storage.stream("\x05DocumentSummaryInformation");
  if (!stream || stream.locked) return [];
  const { path, source } = stream;
  const set = new Layout(source).sets.find(({ fmtid }) => fmtid === DOCUMENT_SUMMARY);
  const range = set?.properties.find(({ id }) => id === PIDDSI_DIGSIG)?.range;
  return range ? [unverified(path, "VBA signature", { path, offset: range[0], length: range[1] })] : [];
}

/** Word: StwUser. Without macros, a variable of such a name is just a variable. */
function inVariables(storage: Storage): Signature[] {
  const streams = storage.storage("Macros") && wordStreams(storage);
  if (!streams?.table || streams.old || streams.main.locked) return [];
  const { path } = streams.table;
  const found = new Map<string, Signature>();
  new WordDocument(streams).read("StwUser", (r) =>
    sttb(r, {}, (name, _, offset) => {
      if (!VARIABLES.includes(name)) return;
      found.set(name, unverified(path, `VBA signature (${name})`, { path, offset, length: 2 * name.length }));
    }),
  );
  return [...found.values()];
}

/** The signatures of the macros in a binary document, which lie inside other streams. */
export const macroSignatures = (storage: Storage): Signature[] => [...inProperties(storage), ...inVariables(storage)];
