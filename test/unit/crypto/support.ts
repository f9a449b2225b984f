import { createHash } from "node:crypto";
import { memorySource, readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import type { Credential } from "../../../src/crypto/trace";
import { check } from "../../../src/inspection/check";
import { Inspection } from "../../../src/inspection/inspection";

export const PASSWORD = "Schlüssel🔑";

export const digest = (hash: string, ...parts: Uint8Array[]) => createHash(hash).update(Buffer.concat(parts)).digest();
export const wide = (text: string) => Buffer.from(text, "utf16le");
export const le32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
export const be32 = (value: number) => le32(value).reverse();
export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

/** Bytes that look random and are the same on every run. */
export const pseudoRandom = (seed: string, length: number) =>
  createHash("shake256", { outputLength: length }).update(seed).digest();

export async function open(file: Uint8Array, given: string | Credential | undefined = PASSWORD) {
  const credential: Credential | undefined = typeof given === "string" ? { kind: "password", password: given } : given;
  const inspection = await Inspection.open(memorySource(file), { credential });
  const state = inspection.outerLock!;
  return {
    inspection,
    state,
    step: (id: string) => state.attempt!.steps.find((step) => step.id === id)?.value,
    verdicts: async () => (await state.verify(new Job()))?.verdicts,
    // The `cfb` package, which writes these files, earns notes of its own.
    findings: async () =>
      (await check(inspection, new Job())).filter(
        ({ rule, severity }) => severity !== "note" || !rule.startsWith("cfb."),
      ),
    payload: async (path: string) => Buffer.from(readAll((await inspection.stream(path)).payload)),
    asWritten: () => inspection.unlock({ asWritten: true }),
  };
}

export const errorsOf = async (file: Uint8Array, given?: string | Credential) =>
  (await (await open(file, given)).findings()).filter(({ severity }) => severity === "error");
