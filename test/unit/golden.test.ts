// `npm run test:update` rewrites test/golden.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { goldenDump } from "./support/golden-dump";
import { FIXTURES, fixture, inspect } from "./support/inspect";

const GOLDEN = join(FIXTURES, "..", "golden");

const filesIn = (folder: string, pattern: RegExp) =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => pattern.test(name))
    .map((name) => name.replaceAll("\\", "/"))
    .sort();

const cases: { file: string; password?: string }[] = JSON.parse(Buffer.from(fixture("cases/answers.json")).toString());
const passwordOf = (name: string) =>
  name.startsWith("cases/") ? cases.find(({ file }) => name === `cases/${file}`)?.password : "lighthouse";

/** These repeat another fixture but for their encryption or their signature, so the rest is pinned by digests alone. */
const VARIANT = /^(cases\/(?!ok-agile\.)|content\/|crypto\/)|-(encrypted|protected|rc4|xor|default-password)\./;
const WHAT_VARIES = /: (Encryption(Info|Header)|FilePass|CryptSession)|signature/i;

/** Those in reported/ are inputs of the debugger's tests, and add no structure. */
const fixtures = filesIn(FIXTURES, /\.(xl|do|pp|msg|bin)\w*$/).filter((name) => !name.startsWith("reported/"));

test.each(fixtures)("%s is decoded as its golden dump says", async (name) => {
  const inspection = await inspect(fixture(name), passwordOf(name));
  const dump = await goldenDump(inspection, VARIANT.test(name) ? WHAT_VARIES : undefined);
  await expect(dump).toMatchFileSnapshot(join(GOLDEN, `${name}.txt`));
});

test("every golden dump has its fixture", () => {
  expect(filesIn(GOLDEN, /\.txt$/).filter((name) => !fixtures.includes(name.slice(0, -4)))).toEqual([]);
});
