// Random pairs of mistakes. PAIRS_SEED chooses other pairs, and PAIRS_COUNT scales how many there are.
import { describe, expect, test } from "vitest";
import { memorySource, readAll } from "../../../src/core/bytes";
import type { Finding } from "../../../src/core/decode/finding";
import { Job } from "../../../src/core/util";
import { check } from "../../../src/inspection/check";
import { checkLog, checkOutput } from "../../../src/inspection/decryptor";
import { Inspection } from "../../../src/inspection/inspection";
import { compoundFile } from "../support/bytes";
import { NOTATIONS, decryptAgile, decryptStandard, decryptWorkbook, type Decrypted, type Reading } from "./decryptors";
import * as catalogue from "./mistake-catalogue";
import type { InWorkbook, Mistake } from "./mistake-catalogue";
import { agileStreams, container, plainPackage, standardStreams, type Agile, type Standard } from "./package-writer";
import { PASSWORD, hexOf, pseudoRandom } from "./support";
import {
  encryptRecords,
  plainWorkbook,
  rc4Scheme,
  xorScheme,
  xorValues,
  type Rc4,
  type Scheme,
  type Xor,
} from "./workbook-writer";

const SEED = process.env.PAIRS_SEED ?? "1";
const COUNT = Number(process.env.PAIRS_COUNT ?? 6);

const WEIGHTS = { writer: 2, output: 1, log: 1 / 2 };

const random = (name: string) => pseudoRandom(`${SEED} ${name}`, 4).readUInt32LE();
const choose = <T>(name: string, items: readonly T[]) => items[random(name) % items.length]!;

interface Written {
  file: Uint8Array;
  path: string;
  plain: Buffer;
  decrypt(options: object): Decrypted;
}

interface Subject<Options> {
  name: string;
  /** Of COUNT. */
  share: number;
  password: string;
  mistakes: catalogue.Catalogue<Options>;
  /** Sound files. */
  variants: Options[];
  write(options: Options): Written;
}

function inPackage(streams: ReturnType<typeof agileStreams>, plain: Buffer, decrypt: typeof decryptAgile): Written {
  return { file: container(streams), path: "EncryptedPackage", plain, decrypt: (options) => decrypt(streams, options) };
}

function inWorkbook(
  scheme: Scheme,
  clear: Record<number, number> | undefined,
  decrypt: (stream: Buffer, options: object) => Decrypted,
): Written {
  const plain = plainWorkbook(scheme);
  const Workbook = encryptRecords(plain, scheme, clear);
  return {
    file: compoundFile({ Workbook }),
    path: "Workbook",
    plain,
    decrypt: (options) => decrypt(Workbook, options),
  };
}

const STORED = plainPackage();
const DEFLATED = plainPackage(100, { "word/more.xml": Buffer.from(`<a>${hexOf(pseudoRandom("more", 15_000))}</a>`) });

const agile: Subject<Agile & Reading> = {
  name: "Agile",
  share: 1,
  password: PASSWORD,
  mistakes: catalogue.AGILE,
  variants: [
    { suite: "AES-256 SHA512", plain: DEFLATED },
    { suite: "AES-256 SHA1", plain: STORED },
    { suite: "AES-128 SHA1", keySuite: "AES-256 SHA512", plain: DEFLATED },
    { suite: "AES-192 SHA384 CFB", plain: STORED },
    { suite: "3DES MD5", plain: DEFLATED },
  ],
  write: (options) =>
    inPackage(agileStreams({ spinCount: catalogue.SPIN_COUNT, ...options }), options.plain!, decryptAgile),
};

const standard: Subject<Standard & Reading> = {
  name: "Standard",
  share: 1 / 6,
  password: PASSWORD,
  mistakes: catalogue.STANDARD,
  variants: [{ plain: DEFLATED }, { keyBits: 256, plain: STORED }],
  write: (options) => inPackage(standardStreams(options), options.plain!, decryptStandard),
};

const rc4: Subject<InWorkbook<Rc4>> = {
  name: "RC4",
  share: 1,
  password: PASSWORD,
  mistakes: catalogue.RC4,
  variants: [{}],
  write: (options) => inWorkbook(rc4Scheme(options), options.clear, decryptWorkbook),
};

const cryptoApi: typeof rc4 = {
  ...rc4,
  name: "CryptoAPI",
  mistakes: catalogue.CRYPTO_API,
  variants: [{ keyBits: 40 }, { keyBits: 56 }, { keyBits: 128 }],
};

const XOR_PASSWORD = "Tide-Table7";
const XOR_VALUES = xorValues(Buffer.from(XOR_PASSWORD));

const xor: Subject<InWorkbook<Xor>> = {
  name: "XOR",
  share: 1 / 2,
  password: XOR_PASSWORD,
  mistakes: catalogue.XOR,
  variants: [XOR_VALUES],
  write: (options) =>
    inWorkbook(xorScheme(options), options.clear, (stream, reading: InWorkbook<Xor>) => ({
      output: encryptRecords(stream, { encrypt: xorScheme({ ...XOR_VALUES, ...reading }).decrypt }, reading.clear),
      log: [],
    })),
};

const SUBJECTS: Subject<object>[] = [agile, standard, rc4, cryptoApi, xor];

type Pair = readonly [Mistake<object>, Mistake<object>];

const titleOf = ([rule, says, options]: Mistake<object>) => `${rule} ${says} in ${Object.keys(options)}`;

/** The subject's share of its compatible pairs, each with a sound file to make them in. */
function draw({ name, share, mistakes, variants }: Subject<object>, where: keyof catalogue.Catalogue<object>) {
  return mistakes[where]
    .flatMap((first, index, all) => all.slice(index + 1).map((second): Pair => [first, second]))
    .filter(([first, second]) => Object.keys(first[2]).every((option) => !(option in second[2])))
    .map((pair) => {
      const title = pair.map(titleOf).join(" and ");
      const sound = choose(`variant ${where} ${title}`, variants);
      const rank = random(`${name} ${where} ${title}`);
      return [`${title}, variant ${variants.indexOf(sound)}`, pair, sound, rank] as const;
    })
    .sort((a, b) => a[3] - b[3])
    .slice(0, Math.ceil(share * WEIGHTS[where] * COUNT));
}

/** What `make` gives with both mistakes, and those of them without which its bytes would be others. */
function makeWith<T>(pair: Pair, make: (options: object) => T, bytesOf: (made: T) => Uint8Array) {
  const made = make({ ...pair[0][2], ...pair[1][2] });
  const visible = pair.filter((_, index) => Buffer.compare(bytesOf(made), bytesOf(make(pair[1 - index]![2]))) !== 0);
  return { made, visible };
}

const needsDeep = (pair: Pair) =>
  pair.every(([, , options]) => ["password", "h0", "round", "rounds", "keyUses"].some((option) => option in options));

const open = (file: Uint8Array, password: string, deep = false) =>
  Inspection.open(memorySource(file), { credential: { kind: "password", password }, deep });

const faults = (findings: readonly Finding[]) => findings.filter(({ severity }) => severity !== "note");

/** Whether a finding claims the mistake, or offers it as one that gives the same bytes. */
function names({ rule, message }: Finding, [expected, says]: Mistake<object>) {
  const [claim = "", offered = ""] = message.split("The evidence fits as well");
  return (rule === expected && says.test(claim.replace(/\[MS-.* needs .*/, ""))) || says.test(offered);
}

function expectNamed(all: readonly Finding[], pair: Pair, visible: Mistake<object>[]) {
  const findings = faults(all);
  const missed = visible.filter((mistake) => !findings.some((finding) => names(finding, mistake)));
  const invented = findings.filter((finding) => !pair.some((mistake) => names(finding, mistake)));
  expect(
    { missed: missed.map(titleOf), invented: invented.map(({ rule }) => rule) },
    findings.map(({ rule, message }) => `${rule}: ${message}`).join("\n"),
  ).toEqual({ missed: [], invented: [] });
}

describe.each(SUBJECTS)("$name", (subject) => {
  const { password, write } = subject;

  test.each(draw(subject, "writer"))("a writer: %s", async (_, pair, sound) => {
    const { made, visible } = makeWith(
      pair,
      (options) => write({ ...sound, ...options }),
      ({ file }) => file,
    );
    const inspection = await open(made.file, password, needsDeep(pair));
    expectNamed(await check(inspection, new Job()), pair, visible);
    await inspection.unlock({ asWritten: true });
    expect(made.plain.equals(readAll((await inspection.stream(made.path)).payload))).toBe(true);
  });

  test.each(draw(subject, "output"))("a decryptor's output: %s", async (_, pair, sound) => {
    const { file, decrypt } = write(sound);
    const { made, visible } = makeWith(pair, decrypt, ({ output }) => output);
    const { outerLock } = await open(file, password);
    const { findings } = await checkOutput(outerLock, memorySource(made.output), needsDeep(pair), new Job());
    expectNamed(findings, pair, visible);
  });

  test.each(draw(subject, "log"))("a decryptor's log: %s", async (title, pair, sound) => {
    const { file, decrypt } = write(sound);
    const notation = choose(`notation ${title}`, Object.values(NOTATIONS));
    const print = (options: object) =>
      decrypt(options)
        .log.map(([label, value]) => `${label}: ${notation(value)}`)
        .join("\n");
    const { made, visible } = makeWith(pair, print, (text) => Buffer.from(text));
    const { outerLock } = await open(file, password);
    expectNamed((await checkLog(outerLock, made, needsDeep(pair), new Job())).findings, pair, visible);
  });
});

describe("200 wrong passwords on sound files name no mistake", () => {
  const typed = (password: string, index: number) => {
    const [at, other] = [random(`place ${index}`) % 8, String(random(`typo ${index}`) % 1000)];
    return password.slice(0, at) + other + password.slice(at + (index % 2));
  };

  test.each<[string, number, Subject<object>]>([
    ["Agile", 5, agile],
    ["Standard", 2, standard],
    ["RC4", 37, rc4],
    ["CryptoAPI", 6, cryptoApi],
    ["XOR", 150, xor],
  ])("%s, %i of them", async (_, count, { password, variants, write }) => {
    const files = variants.map((sound) => write(sound).file);
    for (let index = 0; index < count; index++) {
      const wrong = typed(password, index);
      const inspection = await open(files[index % files.length]!, wrong);
      expect(faults(await check(inspection, new Job())), wrong).toEqual([]);
      expect(inspection.outerLock!.key, wrong).toBeUndefined();
    }
  });
});
