import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { memorySource, readAll } from "../../../src/core/bytes";
import { Cancelled, Job } from "../../../src/core/util";
import { Inspection } from "../../../src/inspection/inspection";
import { PLAIN, agileFile, plainPackage } from "../crypto/package-writer";
import { wide } from "../crypto/support";
import { inspect } from "../support/inspect";
import { serve } from "./support";

const DEFAULT = "VelvetSweatshop";
const PART = "word/embeddings/sheet.xlsx";

const given = (password: string) => ({ credential: { kind: "password", password } as const });
const encrypted = (password: string, plain = PLAIN) => agileFile({ password: wide(password), plain });
const holding = (file: Uint8Array) => plainPackage(100, { [PART]: file });
/** Its writer gave every segment the IV of the first. */
const miswritten = (password: string, plain = PLAIN) =>
  agileFile({ password: wide(password), plain, segmentIv: (hash, salt) => hash(salt, Buffer.alloc(4)) });

const states = ({ locks }: Inspection) => locks.map(({ path, view }) => [path, view.state]);
const payload = async (inspection: Inspection, path = "EncryptedPackage", job?: Job) =>
  Buffer.from(readAll((await inspection.stream(path, job)).payload));

function cancelledJob() {
  const job = new Job();
  job.cancel();
  return job;
}

/** A job that stops at its first pause until it is resumed. */
function heldJob() {
  let [reach, resume] = [() => {}, () => {}];
  const reached = new Promise<void>((resolve) => (reach = resolve));
  const resumed = new Promise<void>((resolve) => (resume = resolve));
  return { job: new Job(reach, () => resumed), reached, resume };
}

// Even the shortest derivation then pauses, so that calls overlap.
beforeEach(() => void vi.spyOn(Job.prototype, "due", "get").mockReturnValue(true));
afterEach(() => void vi.restoreAllMocks());

describe("opening", () => {
  test.each([
    ["the right password", "secret", given("secret"), "password"],
    ["no password", "secret", {}, undefined],
    ["no password, where the default fits", DEFAULT, {}, "default password"],
    ["a wrong password, where the default fits", DEFAULT, given("wrong"), undefined],
    ["the default skipped", DEFAULT, { skipDefaultPasswords: true }, undefined],
  ])("with %s", async (_, password, options, unlockedWith) => {
    const inspection = await Inspection.open(memorySource(encrypted(password)), options);
    expect(inspection.outerLock!.view.unlockedWith).toBe(unlockedWith);
    expect((await inspection.stream("EncryptedPackage")).locked).toBe(unlockedWith === undefined);
  });

  test("can be cancelled", async () => {
    await expect(Inspection.open(memorySource(encrypted(DEFAULT)), { job: cancelledJob() })).rejects.toThrow(Cancelled);
  });
});

describe("unlocking", () => {
  test("refuses what is not encrypted", async () => {
    const inspection = await inspect(PLAIN);
    await expect(inspection.unlock(given("secret"))).rejects.toThrow("This file is not encrypted.");
    await expect(inspection.unlock({ ...given("secret"), path: "first.xml" })).rejects.toThrow("first.xml is not");
  });

  test("takes a password and its writer's mistake in one request, and drops the plaintext and findings from before", async () => {
    const { inspection, calls } = await serve(miswritten("secret"));
    const errors = async () => (await calls.findings("1")).filter(({ severity }) => severity === "error");
    expect(await errors()).toEqual([]);
    expect(await inspection.unlock(given("secret"))).toBe(true);
    expect(await errors()).toHaveLength(1);
    expect(await payload(inspection)).not.toEqual(PLAIN);

    expect(await inspection.unlock({ ...given("secret"), asWritten: true })).toBe(true);
    expect(await payload(inspection)).toEqual(PLAIN);
  });

  test("as written fails where there is no mistake to repeat", async () => {
    const inspection = await inspect(encrypted("secret"), "secret");
    expect(await inspection.unlock({ asWritten: true })).toBe(false);
    expect(inspection.outerLock!.view).toMatchObject({ state: "unlocked", asWritten: false });
  });
});

describe("calls that overlap", () => {
  test.each([
    ["wrong", "secret"],
    ["secret", "wrong"],
  ])("%s and %s each get their own answer, and the file is unlocked", async (...passwords) => {
    const inspection = await inspect(encrypted("secret"));
    const answers = await Promise.all(passwords.map((password) => inspection.unlock(given(password))));
    expect(answers).toEqual(passwords.map((password) => password === "secret"));
    expect(await payload(inspection)).toEqual(PLAIN);
  });

  test("as written waits for the password that was given before it", async () => {
    const inspection = await inspect(miswritten("secret"));
    const answers = [inspection.unlock(given("secret")), inspection.unlock({ asWritten: true })];
    expect(await Promise.all(answers)).toEqual([true, true]);
    expect(await payload(inspection)).toEqual(PLAIN);
  });

  test("the file can be read while a password is being tried", async () => {
    const inspection = await inspect(encrypted("secret"));
    const { job, reached, resume } = heldJob();
    const unlocking = inspection.unlock(given("secret"), job);
    await reached;
    expect((await inspection.stream("EncryptedPackage")).locked).toBe(true);
    resume();
    expect(await unlocking).toBe(true);
    expect(await payload(inspection)).toEqual(PLAIN);
  });

  test("readers of an embedded document share one try of the default password", async () => {
    const inspection = await inspect(holding(encrypted(DEFAULT)));
    const { version } = inspection;
    const read = () => payload(inspection, `${PART}/EncryptedPackage`);
    expect(await Promise.all([read(), read()])).toEqual([PLAIN, PLAIN]);
    expect(inspection.version).toBe(version + 1);
  });
});

describe("cancelling", () => {
  test("changes nothing, and the next request goes ahead", async () => {
    const inspection = await inspect(encrypted("secret"));
    await expect(inspection.unlock(given("secret"), cancelledJob())).rejects.toThrow(Cancelled);
    expect([inspection.outerLock!.attempt, inspection.password]).toEqual([undefined, undefined]);
    expect(await inspection.unlock(given("secret"))).toBe(true);
  });

  test("one reader does not fail another that waits for the same default password", async () => {
    const inspection = await inspect(holding(encrypted(DEFAULT)));
    const { job, reached, resume } = heldJob();
    const first = payload(inspection, `${PART}/EncryptedPackage`, job);
    await reached;
    const second = payload(inspection, `${PART}/EncryptedPackage`);
    job.cancel();
    resume();
    await expect(first).rejects.toThrow(Cancelled);
    expect(await second).toEqual(PLAIN);
  });
});

describe("a lock inside a lock", () => {
  const path = `EncryptedPackage/${PART}`;
  const nested = (inner: string) => inspect(encrypted("outer", holding(encrypted(inner))));

  test("is out of reach until the outer one is unlocked, and then needs no other step", async () => {
    const inspection = await nested("inner");
    await expect(inspection.unlock({ ...given("inner"), path })).rejects.toThrow(`There is no ${path}`);
    await inspection.unlock(given("outer"));
    expect(await inspection.unlock({ ...given("inner"), path })).toBe(true);
    expect(await payload(inspection, `${path}/EncryptedPackage`)).toEqual(PLAIN);
  });

  test.each(["outer", DEFAULT])("is unlocked with %s unasked", async (inner) => {
    const inspection = await nested(inner);
    await inspection.unlock(given("outer"));
    expect(await payload(inspection, `${path}/EncryptedPackage`)).toEqual(PLAIN);
  });

  test("is not listed as unlocked once a new outer key has replaced its nodes", async () => {
    const inspection = await nested("inner");
    await inspection.unlock(given("outer"));
    await inspection.unlock({ ...given("inner"), path });
    const before = await inspection.node(path);
    await inspection.unlock(given("outer"));
    expect(states(inspection)).toEqual([["", "unlocked"]]);
    expect(await inspection.node(path)).not.toBe(before);
    expect(states(inspection).at(-1)).toEqual([path, "locked"]);
  });
});
