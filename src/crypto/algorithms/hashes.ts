import { chunks, type ByteSource } from "../../core/bytes";
import type { Job } from "../../core/util";
import { loadPlatform, type Digester } from "./platform";

export type HashName =
  "SHA-1" | "SHA-256" | "SHA-384" | "SHA-512" | "MD5" | "MD4" | "MD2" | "RIPEMD-128" | "RIPEMD-160" | "Whirlpool";

/** A running hash, in the shape that hash-wasm gives. */
export interface Engine {
  init(): unknown;
  update(bytes: Uint8Array): unknown;
  digest(output: "binary"): Uint8Array;
}

export interface Hash {
  readonly name: HashName;
  /** Of the digest, in bytes. */
  readonly size: number;
  /** The hash of the concatenated parts. */
  digest(...parts: Uint8Array[]): Uint8Array;
}

/** Runs the rounds of an iterated hash from `from` up to but not including `to`. */
export type Rounds = (value: Uint8Array, from: number, to: number) => Uint8Array;

export interface HashAlgorithm {
  readonly size: number;
  readonly blockSize: number;
  create(): Promise<Engine>;
}

export const HASHES: Readonly<Record<HashName, HashAlgorithm>> = {
  "SHA-1": { size: 20, blockSize: 64, create: async () => (await import("./wasm-hashes")).createSHA1() },
  "SHA-256": { size: 32, blockSize: 64, create: async () => (await import("./wasm-hashes")).createSHA256() },
  "SHA-384": { size: 48, blockSize: 128, create: async () => (await import("./wasm-hashes")).createSHA384() },
  "SHA-512": { size: 64, blockSize: 128, create: async () => (await import("./wasm-hashes")).createSHA512() },
  MD5: { size: 16, blockSize: 64, create: async () => (await import("./wasm-hashes")).createMD5() },
  MD4: { size: 16, blockSize: 64, create: async () => (await import("./wasm-hashes")).createMD4() },
  MD2: { size: 16, blockSize: 16, create: async () => new (await import("./md2")).Md2() },
  "RIPEMD-128": { size: 16, blockSize: 64, create: async () => new (await import("./ripemd128")).Ripemd128() },
  "RIPEMD-160": { size: 20, blockSize: 64, create: async () => (await import("./wasm-hashes")).createRIPEMD160() },
  Whirlpool: { size: 64, blockSize: 64, create: async () => (await import("./wasm-hashes")).createWhirlpool() },
};

/** An algorithm's name without case or punctuation, in which writers differ. */
export const bareName = (spelling: string): string => spelling.toUpperCase().replace(/[^A-Z0-9]/g, "");

/** Takes any spelling: SHA1, SHA-1, sha_1. */
export function hashNamed(spelling: string): HashName | undefined {
  return (Object.keys(HASHES) as HashName[]).find((name) => bareName(name) === bareName(spelling));
}

/** Each call makes a new instance, so that no shared state keeps a password after its owner is freed. */
export async function loadHash(name: HashName): Promise<Hash> {
  const engine = await HASHES[name].create();
  return {
    name,
    size: HASHES[name].size,
    digest(...parts) {
      engine.init();
      for (const part of parts) engine.update(part);
      return engine.digest("binary");
    },
  };
}

/** For a few digests: the platform's hash needs no loading, but is slower than `loadHash` for each short message. */
export async function loadPlatformHash(name: HashName): Promise<Hash> {
  const start = (await loadPlatform()).hash(name);
  if (!start) return loadHash(name);
  return {
    name,
    size: HASHES[name].size,
    digest(...parts) {
      const running = start();
      for (const part of parts) running.update(part);
      return running.digest();
    },
  };
}

export type Hashes = (name: HashName) => Promise<Hash>;

/** Loads each hash once for its owner. */
export function hashCache(load: Hashes): Hashes {
  const loaded: Partial<Record<HashName, Promise<Hash>>> = {};
  return (name) => (loaded[name] ??= load(name));
}

/** For a message that comes in pieces. */
export async function startHash(name: HashName): Promise<Digester> {
  const start = (await loadPlatform()).hash(name);
  if (start) return start();
  const engine = await HASHES[name].create();
  engine.init();
  return { update: (bytes) => engine.update(bytes), digest: () => engine.digest("binary") };
}

/** Feeds all of a source to a hash or an HMAC. `label` names the work in progress reports. */
export async function hashSource(
  hash: Pick<Engine, "update">,
  source: ByteSource,
  job: Job,
  label: string,
): Promise<void> {
  let done = 0;
  for (const chunk of chunks(source)) {
    hash.update(chunk);
    done += chunk.length;
    if (job.due) await job.pause(label, done / source.length);
  }
}
