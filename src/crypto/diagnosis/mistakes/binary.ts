import { HASHES } from "../../algorithms/hashes";
import { cryptoRules as rules } from "../../rules";
import type { CryptoApiHeader, Rc4Header, UsableHeader, XorHeader } from "../../schemes/binary/header";
import { BUFFER_COPIES, TRUNCATED_LENGTH, keyLength, rc4Hash } from "../../schemes/binary/rc4-key";
import { rotateRight } from "../../schemes/binary/xor";
import { against, type Mistake, type Row } from "../mistake";
import { BYTE_ORDERS, REVERSED, cuts, edits, hashes, numberForms, numberings, verifierHashes } from "./kinds";
import { passwordMistakes, xorPasswordMistakes } from "./password";
import { SALT_EDITS, SALT_MISTAKES, markSlow } from "./password-hash";

const RC4 = [
  ...against(rules.finalHash, "the first 5 bytes only", [
    ["put all of H0 into the buffer", { truncation: { h0: 16 } }],
    ["hashed all of H1 with the block number", { truncation: { h1: 16 } }],
  ]),
  ...against(rules.salt, "TruncatedHash followed by the salt", [
    ["put the salt before TruncatedHash", { saltOrder: "swapped" }],
    ["left the salt out", { saltOrder: "first only" }],
  ]),
  ...SALT_EDITS,
  ...against(rules.iteration, `${BUFFER_COPIES} copies`, [
    ["hashed TruncatedHash and the salt once", { rounds: 1 }],
    ...[15, 17].map((rounds): Row => [`hashed ${rounds} copies of TruncatedHash and the salt`, { rounds }]),
  ]),
];

const CRYPTO_API = [
  ...SALT_MISTAKES,
  ...against(rules.finalHash, "all 20 bytes of H0", edits("hn", "H0", [...cuts(TRUNCATED_LENGTH, 16), REVERSED])),
  ...markSlow(
    against(rules.iteration, "H0 as it is, not iterated", [
      ["iterated the hash 50,000 times, as Standard encryption does", { rounds: 50_000 }],
      ["iterated the hash 100,000 times, as Agile encryption does", { rounds: 100_000 }],
    ]),
    0,
  ),
];

function keyLengthMistakes(header: Rc4Header | CryptoApiHeader): Mistake[] {
  const [stated, isCryptoApi] = [keyLength(header), header.scheme !== "rc4"];
  const isPadded = isCryptoApi && stated === 5;
  const others = [...new Set([5, 16, 7, 8, HASHES[rc4Hash(header)].size])].filter((length) => length !== stated);
  const where = isCryptoApi ? ` where KeySize says ${8 * stated} bits` : "";
  const needs = isPadded ? "40 bits of Hfinal followed by 88 zero bits" : `${8 * stated} bits of Hfinal, unpadded`;
  return against(rules.rc4KeyPadding, needs, [
    ...others.map((taken): Row => [`used a ${8 * taken}-bit key${where}`, { rc4Key: { taken } }]),
    ["did not pad the 40-bit key with zeros to 128 bits", { rc4Key: { padded: 0 } }],
    ["padded the key with zeros to 128 bits", { rc4Key: { padded: 16 } }],
    ["padded the key with 0x36, as Agile encryption does", { keyResize: { padding: 0x36 } }],
    ["padded the key in front", { keyResize: { atStart: true } }],
  ]);
}

function rc4KeyMistakes(header: Rc4Header | CryptoApiHeader, password: string | undefined): Mistake[] {
  const [hash, source] = [rc4Hash(header), "is this scheme's only hash"];
  const fromPassword = (typed: string): Mistake[] => [
    ...passwordMistakes(typed),
    ...(header.scheme === "rc4" ? RC4 : CRYPTO_API),
    ...hashes("encryptor", hash, source, "the keys and the verifier"),
    ...hashes("passwordHash", hash, source, "the keys"),
  ];
  return [
    ...against(rules.verifierReset, "one keystream to run through the verifier and then its hash", [
      ["restarted RC4 between the verifier and its hash", { verifierValues: "restarted" }],
      ["ran RC4 over the hash before the verifier", { verifierValues: "swapped" }],
    ]),
    ...(password === undefined ? [] : fromPassword(password)),
    ...keyLengthMistakes(header),
    ...against(rules.finalHash, `Hfinal = H(${header.scheme === "rc4" ? "TruncatedHash" : "H0"} + block)`, [
      ["hashed the block number first", { finalOrder: "swapped" }],
      ...edits("final", "Hfinal", BYTE_ORDERS),
    ]),
    ...against(rules.blockNumber, "a 32-bit little-endian number, which is 0 for the verifier", [
      ["used the key of block 1 for the verifier", { keyBlock: 1 }],
      ...numberForms("the block number", "block"),
    ]),
    ...verifierHashes(HASHES[hash].size),
    ...hashes("verifier", hash, source, "the verifier's hash"),
  ];
}

const XOR_HEADER = against(rules.xorHeader, "the key and the verifier each in its own field, little-endian", [
  ["swapped the key and the verifier", { verifierValues: "swapped" }],
  ["stored the key and the verifier big-endian", { verifierValues: "big-endian" }],
]);

/** Mistakes that make the verifier fail. `password` is absent for a known key. */
export function binaryKeyMistakes(header: UsableHeader, password: string | undefined): Mistake[] {
  if (header.scheme !== "xor") return rc4KeyMistakes(header, password);
  return [...(password === undefined ? [] : xorPasswordMistakes(password)), ...XOR_HEADER];
}

const rotated = (did: string, bits: number): Row => [
  did,
  {
    edits: {
      array: { how: `rotated left by ${bits}`, apply: (array) => array.map((byte) => rotateRight(byte, 8 - bits)) },
    },
  },
];

function xorMistakes({ method }: XorHeader): Mistake[] {
  const shifted = (all: number): Row => [
    `began ${Math.abs(all)} too ${all > 0 ? "far" : "early"} in the array`,
    { keystreamShift: { all } },
  ];
  const array = against(
    rules.xorTransform,
    "each byte of the array rotated right by 1, after the key's low or high byte in turn",
    [
      rotated("did not rotate the bytes of the array", 1),
      rotated("rotated the bytes of the array left by 1", 2),
      rotated("rotated the bytes of the array left by 2", 3),
      ...edits("final", "the key", [REVERSED]),
    ],
  );
  if (method === 2) {
    return [
      ...against(rules.xorTransform, "the array to run from the start of the stream", [
        ["began at array index 0 after the clear bytes", { xorIndex: "each run" }],
        ...[1, -1].map(shifted),
      ]),
      ...against(rules.xorTransform, "a plain XOR that leaves a byte alone if it, or the result, is 0", [
        ["XORed every byte, zeros too", { xorTransform: "plain" }],
        ["used Excel's method 1", { xorTransform: "other method" }],
      ]),
      ...array,
    ];
  }
  return [
    ...against(rules.xorTransform, "the offset of the record's data plus the record's size, modulo 16", [
      ["took the array index from the stream offset alone", { xorIndex: "position" }],
      ["took the array index from the record's size alone", { xorIndex: "size" }],
      ["began each record at array index 0", { xorIndex: "each record" }],
      ["began at array index 0 after each stretch of clear bytes", { xorIndex: "each run" }],
      ...[-4, 4, 1, -1].map(shifted),
    ]),
    ...against(rules.xorTransform, "each byte rotated left by 5 bits, then XORed", [
      ["did not rotate the bytes", { xorTransform: "plain" }],
      ["rotated the bytes the wrong way", { xorTransform: "reversed" }],
      ["rotated and XORed in the other order", { xorTransform: "rotated last" }],
      ["used Word's method 2", { xorTransform: "other method" }],
    ]),
    ...array,
  ];
}

const IN_STEP = "every byte to use up keystream, from the start of the stream";

/** The keystream is a fixed number of bytes out of step. */
export function keystreamShift(all: number): Mistake {
  const did = `ran ${Math.abs(all)} bytes ${all > 0 ? "ahead" : "behind"} in the keystream`;
  return { rule: rules.keystream, did, needs: IN_STEP, variation: { keystreamShift: { all } } };
}

const keystreamMistakes = ({ verifier, verifierHash }: Rc4Header | CryptoApiHeader): Mistake[] =>
  against(rules.keystream, IN_STEP, [
    ["did not let the bytes in the clear use up keystream", { keystream: "encrypted only" }],
    [
      "re-keyed at the right offsets, but did not let the bytes in the clear use up keystream",
      { keystream: "within block" },
    ],
    ["began the keystream at the first encrypted byte", { keystream: "first encrypted" }],
    ["restarted the keystream after each stretch of clear bytes", { keystream: "each run" }],
    [
      "went back to the start of the block's keystream after each stretch of clear bytes",
      { keystream: "each run in its block" },
    ],
    [
      "went on with the verifier's keystream for block 0",
      { keystreamShift: { first: verifier.value.length + verifierHash.value.length } },
    ],
  ]);

/** The size of a document's blocks, which a stream of pieces lacks, and the length of its longest stream. */
export interface Blocks {
  readonly blockSize: number | undefined;
  readonly length: number;
}

/** Mistakes that pass the verifier but garble the content. */
export function binaryContentMistakes(header: UsableHeader, { blockSize, length }: Blocks): Mistake[] {
  if (header.scheme === "xor") return xorMistakes(header);
  const like: Readonly<Record<number, string>> = { 512: ", as Word does", 1024: ", as Excel does" };
  // A longer interval is the same as never re-keying.
  const sizes = [512, 1024, 4096, 2048, 256, 8192, 1000, 1023, 1025].filter(
    (size) => size !== blockSize && size < length,
  );
  const name = "the block number";
  return [
    ...(blockSize ? keystreamMistakes(header) : []),
    ...against(rules.blockSize, blockSize ? `a new key every ${blockSize} bytes` : "one key for each whole object", [
      ["never re-keyed RC4", { blockSize: Infinity }],
      ...(blockSize ? [["did not re-key RC4 in the middle of a record", { rekeysBetweenRuns: true }] as Row] : []),
      ...sizes.map((size): Row => [`re-keyed RC4 every ${size} bytes${like[size] ?? ""}`, { blockSize: size }]),
    ]),
    ...against(
      rules.blockNumber,
      blockSize
        ? "a 32-bit little-endian number that counts from 0"
        : "the object's own number, in 32 bits, little-endian",
      [
        ["numbered the blocks one too high", { block: { first: 1 } }],
        ["numbered the blocks one too low", { block: { first: -1 } }],
        ...numberings(name, "block", length / (blockSize ?? 1)),
        // The other forms change block 0 too, and so the verifier.
        ...numberForms(name, "block").slice(0, 1),
        ...(blockSize ? [["hashed the block's offset for its number", { block: { step: blockSize } }] as Row] : []),
      ],
    ),
  ];
}
