import type { CipherName } from "../algorithms/ciphers";
import type { HashName } from "../algorithms/hashes";
import type { Mode } from "../algorithms/modes";
import type { Counter } from "../counter";
import type { Stored } from "../recorder";
import type { Edit, Order, Resize } from "./terms";

/** What an IV is made from. "hashed" is H(salt + block key), and bytes are an IV that was recovered from the data. */
export type IvSource =
  "salt" | "zero" | "hashed" | "hashed, swapped" | "hash of salt" | "block key" | "key" | "chained" | Uint8Array;

/** The parameters that were used at one place, where they are not the declared ones. */
export interface Used {
  readonly hash?: HashName;
  readonly cipher?: CipherName;
  readonly mode?: Mode;
  readonly keyBits?: number;
  readonly salt?: Stored;
  readonly iv?: IvSource;
  readonly ivResize?: Resize;
  /** Of the salt that an IV is made from. */
  readonly saltEdit?: Edit;
}

/**
 * The places that use parameters. An inner one overrides those around it:
 *
 *     encryptor: passwordHash (finalHash), values (verifier, keyValue)
 *     keyData: segments, integrity (hmac)
 */
export type Site =
  | "encryptor"
  | "passwordHash"
  | "finalHash"
  | "values"
  | "verifier"
  | "keyValue"
  | "keyData"
  | "segments"
  | "integrity"
  | "hmac";

/** The values that can be changed on their way into the next step. */
export type EditedValue =
  "salt" | "hn" | "blockKey" | "final" | "verifierHash" | "secret" | "hmacBlockKey" | "hmacKey" | "array";

/** What can stand in the place of StreamSize in the HMAC's message. */
export type SizeField = "omitted" | "zero" | "package" | "ciphertext" | "stream" | "4 bytes" | "big-endian";

/**
 * The choices that a derivation makes. With none set, it is the specification's. The diagnosis combines variations key
 * by key, and within a key that holds a plain object, so each should hold one choice.
 */
export interface Variation extends Partial<Readonly<Record<Site, Used>>> {
  /** The password's text as it was changed before it was encoded. */
  readonly passwordText?: { readonly how: string; readonly text: string };
  /** Gives nothing for a password that it cannot encode. */
  readonly encoding?: { readonly formula: string; encode(password: string): Uint8Array | undefined };
  readonly edits?: Partial<Readonly<Record<EditedValue, Edit>>>;
  readonly saltOrder?: Order;
  readonly iterator?: Counter;
  readonly rounds?: number;

  /** Of Hn and the block key or number. */
  readonly finalOrder?: Order;
  /** Hn was first made into Standard encryption's Hfinal. */
  readonly rehashesHn?: true;
  readonly keyResize?: Resize;
  /** Whether the key comes from X1 and X2, as in Standard encryption, and how those are made. */
  readonly stretch?: "omitted" | "specified" | "swapped" | "unpadded";
  /** For the verifier's two values, and for the key value: the index of the block key that each used. */
  readonly verifierBlockKeys?: readonly [number, number];
  readonly keyValueBlockKey?: number;
  /** The block number of the verifier's key, or of Standard encryption's only key. */
  readonly keyBlock?: number;
  /** How many bytes of Hfinal an RC4 key takes, and how many it has once padded. */
  readonly rc4Key?: { readonly taken?: number; readonly padded?: number };
  /** How many bytes RC4 keeps of H0 and of H1. */
  readonly truncation?: { readonly h0?: number; readonly h1?: number };

  /** What was hashed for the verifier's hash. */
  readonly verifierInput?: "padded" | "encrypted" | "salted" | "unhashed";
  readonly verifierHashLength?: number;
  /** How the verifier's two values lie in the file, or in RC4's keystream. */
  readonly verifierValues?: "swapped" | "restarted" | "big-endian";
  /** The key is taken to be right, whatever the verifier says. */
  readonly ignoresVerifier?: true;

  /** The number of an RC4 block or of an Agile segment. */
  readonly block?: Counter;
  /** Each segment's IV was made from the IV before it, in the place of the salt. */
  readonly rollingIv?: true;
  /** Of an RC4 block or a segment. Infinity is one for the whole stream. */
  readonly blockSize?: number;
  readonly keystream?: "encrypted only" | "within block" | "first encrypted" | "each run" | "each run in its block";
  /** A run of encrypted bytes that crosses into the next block keeps its key. */
  readonly rekeysBetweenRuns?: true;
  /** What is added to each byte's position in the keystreams, or in the first block's alone. */
  readonly keystreamShift?: { readonly all?: number; readonly first?: number };
  readonly xorIndex?: "position" | "each run" | "each record" | "size";
  readonly xorTransform?: "plain" | "other method" | "reversed" | "rotated last";
  /** Bytes of the XOR array that differ, by index. */
  readonly xorArray?: ReadonlyMap<number, number>;

  /** The value that stood in for the secret key. */
  readonly packageKey?: "input key" | "hash key" | "password key" | "hn" | "encrypted";
  /** It did so for the package alone, and not for the HMAC key and value. */
  readonly keepsSecretForHmac?: true;
  /** The cipher ran in the other direction. */
  readonly backwards?: true;
  /** Each segment was followed by a block of padding. */
  readonly segmentPadding?: true;
  /** What a decryptor took off the end of each segment as padding. */
  readonly segmentLoss?: "block" | "by last byte" | "if it could be padding" | "zeros";
  /** What StreamSize should have held. */
  readonly streamSize?: number;
  /** How many bytes were taken for StreamSize. The decrypted stream always has 8. */
  readonly sizeLength?: number;
  /** With a `sizeLength` of 0: StreamSize is the start of the plaintext. */
  readonly sizeEncrypted?: true;

  readonly hmacSize?: SizeField;
  readonly hmacData?: "cut to size" | "plain" | "padded plain" | "first segment" | "whole segments" | "omitted";
  /** The value that keyed the HMAC, or the length to which the right one was cut. */
  readonly hmacKey?: "encrypted" | "secret key" | "salt" | number;
  readonly hmacKind?: "hash" | "keyed hash" | "swapped";
  /** For the HMAC key and the HMAC value: the index of the block key that each used. */
  readonly hmacBlockKeys?: readonly [number, number];
  /** The HMAC key and value were encrypted with the key that wraps the secret key. */
  readonly hmacUnderPasswordKey?: true;
}
