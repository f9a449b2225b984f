import { describe, expect, test } from "vitest";
import { memorySource } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { periodicDamage } from "../../../src/formats/zip";
import { agileFile } from "../crypto/package-writer";
import { digest, errorsOf, le32, pseudoRandom } from "../crypto/support";
import { bytes, zeros } from "../support/bytes";
import { findingsOf } from "../support/inspect";
import { zipOf } from "./support";

const sheet = (seed: string) =>
  `<?xml version="1.0"?><rows>${Array.from(pseudoRandom(seed, 300), (byte, row) => `<row r="${row}"><c t="n"><v>${byte * 7919}</v></c></row>`).join("")}</rows>`;
const PARTS = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`xl/sheet${index}.xml`, sheet(`${index}`)]));
const [STORED, DEFLATED] = [zipOf(PARTS, 0), zipOf(PARTS)];

function withNoise(file: Uint8Array, first: number, period: number, width = 16) {
  const copy = Buffer.from(file);
  for (let at = first; at < copy.length; at += period) pseudoRandom(`${at}`, width).copy(copy, at);
  return copy;
}
const noiseFrom = (file: Uint8Array, first: number) => withNoise(file, first, Infinity, file.length);
const damageOf = (file: Uint8Array) => periodicDamage(memorySource(file), [0, file.length], new Job());
const only = (says: string) => [{ rule: "decryptor.noise", message: expect.stringContaining(says) }];

describe.each([
  ["stored", STORED],
  ["deflated", DEFLATED],
])("an archive of %s parts", (_, file) => {
  test("has no pattern when it is sound", async () => {
    expect([await damageOf(file), await findingsOf(file)]).toEqual([undefined, []]);
  });

  test.each([512, 1024, 4096, 8192])("with a block of noise every %i bytes gets one finding", async (period) => {
    const spoiled = withNoise(file, period, period);
    expect(await damageOf(spoiled)).toEqual({ period, first: period, width: 16 });
    const findings = await findingsOf(spoiled);
    expect(findings).toMatchObject(only(`multiple of ${period.toLocaleString("en")}:`));
    expect(findings[0]!.ranges[0]).toEqual([period, 16]);
  });

  test("is recognised when its first block is noise too", async () => {
    expect(await findingsOf(withNoise(file, 0, 4096))).toMatchObject(only("4,096"));
    expect(await findingsOf(withNoise(file, 0, Infinity))).toMatchObject(only("starts with one cipher block"));
  });

  test("with noise from a boundary on gets one finding", async () => {
    expect(await damageOf(noiseFrom(file, 4096))).toEqual({ period: 4096, first: 4096 });
    expect(await findingsOf(noiseFrom(file, 4096))).toMatchObject(only("from offset 4,096 on"));
    expect(await findingsOf(noiseFrom(file, 16))).toMatchObject(only("after its first cipher block"));
  });

  test("with noise in its central directory gets one finding", async () => {
    const first = Buffer.from(file).indexOf("PK\x01\x02") % 512;
    expect(await damageOf(withNoise(file, first + 512, 512))).toMatchObject({ period: 512 });
  });

  test("has no pattern when it is cut off, or damaged at random", async () => {
    for (const length of [4096, 8192, 5000]) expect(await damageOf(file.subarray(0, length))).toBeUndefined();
    for (let seed = 0; seed < 40; seed++) {
      const copy = Buffer.from(file);
      for (let spot = 0; spot <= seed % 4; spot++)
        copy[pseudoRandom(`${seed} ${spot}`, 4).readUInt32LE() % copy.length]! ^= 0x90;
      expect(await damageOf(copy), `seed ${seed}`).toBeUndefined();
    }
  });
});

test.each([
  [4104, 4096, 16],
  [4096, 4096, 8],
  [1003, 2048, 16],
  [4080, 4080, 16],
])("noise from %i, every %i bytes and %i wide, is measured", async (first, period, width) => {
  expect(await damageOf(withNoise(STORED, first, period, width))).toEqual({ period, first, width });
});

test("offsets count from the start of the range", async () => {
  const source = memorySource(bytes(zeros(8), withNoise(STORED, 4096, 4096), zeros(5)));
  expect(await periodicDamage(source, [8, STORED.length], new Job())).toEqual({ period: 4096, first: 4096, width: 16 });
});

test("one damaged place on a boundary is mentioned, but no period is claimed", async () => {
  const findings = await findingsOf(withNoise(DEFLATED, 4096, Infinity));
  expect(findings).toMatchObject([
    { rule: expect.stringMatching(/^zip/), message: expect.stringContaining("may be chance") },
  ]);
});

test("a writer's wrong IVs are not blamed on a decryptor", async () => {
  const file = agileFile({ plain: Buffer.from(STORED), segmentIv: (_, salt) => digest("sha512", salt, le32(0)) });
  expect(await errorsOf(file)).toMatchObject([{ rule: "agile.segment-iv" }]);
});
