// The kinds of mistake that can be made with any value, number, IV or parameter. Each scheme says where they apply.
import { hex, toBase64, toHex } from "../../../core/bytes";
import { encodeUtf8 } from "../../../core/text";
import { CIPHERS, type CipherName } from "../../algorithms/ciphers";
import type { HashName } from "../../algorithms/hashes";
import type { Mode } from "../../algorithms/modes";
import type { Counter } from "../../counter";
import { cryptoRules as rules } from "../../rules";
import type { Edit, Resize } from "../../schemes/terms";
import type { EditedValue, IvSource, Site } from "../../schemes/variation";
import { against, type Mistake, type Row } from "../mistake";

/** What was done to a named value, and the edit that does it. */
type EditKind = readonly [did: (value: string) => string, edit: Edit];

const asText = (how: string, text: (value: Uint8Array) => string): EditKind => [
  (value) => `took ${value} ${how}`,
  { how, apply: (value) => encodeUtf8(text(value)) },
];

export const REVERSED: EditKind = [
  (value) => `reversed the bytes of ${value}`,
  { how: "reversed", apply: (value) => value.toReversed() },
];
export const BYTE_ORDERS: readonly EditKind[] = [
  REVERSED,
  [
    (value) => `reversed the bytes of each 32-bit word of ${value}`,
    { how: "with each word reversed", apply: (value) => value.map((byte, at) => value[at ^ 3] ?? byte) },
  ],
];
export const TEXTS: readonly EditKind[] = [
  asText("as base64 text", toBase64),
  asText("as hex text", toHex),
  asText("as upper-case hex text", (value) => toHex(value).toUpperCase()),
];
export const cuts = (...sizes: number[]): EditKind[] =>
  sizes.map((size) => [
    (value) => `cut ${value} to ${size} bytes`,
    { how: `cut to ${size} bytes`, apply: (value) => value.subarray(0, size) },
  ]);

export function edits(value: EditedValue, name: string, kinds: readonly EditKind[]): Row[] {
  return kinds.map(([did, edit]) => [did(name), { edits: { [value]: edit } }]);
}

/** The other ways to write a 32-bit little-endian number. */
export function numberForms(name: string, key: "iterator" | "block"): Row[] {
  const forms: Row<Counter>[] = [
    [`wrote ${name} big-endian`, { bigEndian: true }],
    [`wrote ${name} in 64 bits`, { width: 8 }],
    [`wrote ${name} in 16 bits`, { width: 2 }],
    [`wrote ${name} in 8 bits`, { width: 1 }],
    [`wrote ${name} as decimal text`, { width: "text" }],
    [`left ${name} out`, { width: 0 }],
  ];
  return forms.map(([did, counter]) => [did, { [key]: counter }]);
}

/** The other ways to count 0, 1, 2, of which there are `count`. */
export function numberings(name: string, key: "iterator" | "block", count: number): Row[] {
  const narrow = ([8, 16] as const).filter((bits) => count > 2 ** bits);
  const forms: Row<Counter>[] = [
    [`never incremented ${name}`, { step: 0 }],
    ...narrow.map((bits): Row<Counter> => [`kept only ${bits} bits of ${name}`, { bits }]),
  ];
  return forms.map(([did, counter]) => [did, { [key]: counter }]);
}

/** The other ways to bring a key or an IV to its size. */
function resizes(name: string, paddings: readonly number[]): Row<Resize>[] {
  const byteName = (byte: number): string => (byte ? hex(byte) : "zeros");
  return [
    ...paddings.map((padding): Row<Resize> => [`padded ${name} with ${byteName(padding)}`, { padding }]),
    [`padded ${name} by repeating it`, { padding: "itself" }],
    [`padded ${name} as PKCS#7 does`, { padding: "PKCS#7" }],
    [`cut or padded ${name} at its start, not its end`, { atStart: true }],
  ];
}

export const keyResizes = (...paddings: number[]): Row[] =>
  resizes("the key", paddings).map(([did, keyResize]) => [did, { keyResize }]);

/** The other ways to make an IV of a salt, or of its hash. `isPadded` says whether that is shorter than the IV. */
export function ivForms(site: Site, isPadded: boolean): Row[] {
  const sizes = resizes("the IV", [0]).filter(([, { padding }]) => isPadded || padding === undefined);
  return [
    ...sizes.map(([did, ivResize]): Row => [did, { [site]: { ivResize } }]),
    ...[...TEXTS, REVERSED].map(([did, saltEdit]): Row => [did("the IV's salt"), { [site]: { saltEdit } }]),
  ];
}

const IVS: Readonly<Record<Extract<IvSource, string>, string>> = {
  zero: "used a zero IV",
  salt: "used the salt itself as the IV",
  hashed: "hashed the salt with the block key to make the IV",
  "hashed, swapped": "hashed the block key before the salt to make the IV",
  "hash of salt": "hashed the salt alone to make the IV",
  "block key": "used the block key itself as the IV",
  key: "used the start of the key as the IV",
  chained: "went on with one cipher chain",
};

/** Each source of an IV that is not left out. */
export function ivs(site: Site, ...omitted: IvSource[]): Row[] {
  return Object.entries(IVS).flatMap(([iv, did]): Row[] =>
    omitted.includes(iv as IvSource) ? [] : [[did, { [site]: { iv } }]],
  );
}

export const MODES: Readonly<Record<Mode, string>> = {
  CBC: "CBC",
  CFB8: "CFB with an 8-bit window",
  CFB: "CFB with a whole-block window",
  ECB: "ECB",
  none: "no encryption",
};

/** The package's own lack of encryption has other words, and is not among them. */
export function modes(site: Site, specified: Mode): Row[] {
  const others = Object.entries(MODES).filter(
    ([mode]) => mode !== specified && (mode !== "none" || site !== "segments"),
  );
  return others.map(([mode, name]) => [`used ${name}`, { [site]: { mode } }]);
}

const COMMON_HASHES: readonly HashName[] = ["SHA-1", "SHA-512", "SHA-256", "SHA-384", "MD5"];

/** `source` follows "which": "keyData declares". */
export function hashes(site: Site, declared: HashName, source: string, scope: string): Mistake[] {
  const others = COMMON_HASHES.filter((hash) => hash !== declared);
  const rows = others.map((hash): Row => [`used ${hash}`, { [site]: { hash } }]);
  return against(rules.declared, `${declared}, which ${source}`, rows, scope);
}

const COMMON_KEY_BITS = [128, 256, 192, 64];

export function keySizes(site: Site, cipher: CipherName, declared: number): Row[] {
  const others = COMMON_KEY_BITS.filter((bits) => bits !== declared && CIPHERS[cipher].takes(bits / 8));
  return others.map((keyBits) => [`used a key size of ${keyBits} bits`, { [site]: { keyBits } }]);
}

const COMMON_CIPHERS: readonly CipherName[] = ["AES", "3DES", "DES", "RC2"];

/** Another cipher, with the declared key size if it takes that, or else with each of its own. */
export function ciphers(site: Site, declared: CipherName, declaredBits: number): Row[] {
  return COMMON_CIPHERS.filter((cipher) => cipher !== declared).flatMap((cipher): Row[] => {
    if (CIPHERS[cipher].takes(declaredBits / 8)) return [[`used ${cipher}`, { [site]: { cipher } }]];
    const sizes = COMMON_KEY_BITS.filter((bits) => CIPHERS[cipher].takes(bits / 8));
    return sizes.map((keyBits) => [`used ${cipher} with ${keyBits}-bit keys`, { [site]: { cipher, keyBits } }]);
  });
}

/** The other things that a verifier's hash can be taken over, and be stored as. */
export function verifierHashes(hashSize: number): Mistake[] {
  const shorter = [16, 20, 32].filter((length) => length < hashSize);
  return against(rules.verifierHash, "the whole hash of the plain verifier", [
    ["hashed the verifier after it was encrypted", { verifierInput: "encrypted" }],
    ["hashed the salt with the verifier", { verifierInput: "salted" }],
    ["took the verifier itself for its hash", { verifierInput: "unhashed" }],
    ...edits("verifierHash", "the verifier's hash", [...BYTE_ORDERS, ...TEXTS]),
    ...shorter.map((length): Row => [`cut the verifier's hash to ${length} bytes`, { verifierHashLength: length }]),
  ]);
}
