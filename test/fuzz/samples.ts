import { unzipSync, zipSync } from "fflate";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { memorySource, rangesIn, readAll, type Range } from "../../src/core/bytes";
import { decodeItem, walkOutline, type Field } from "../../src/core/decode";
import { Job, UserError } from "../../src/core/util";
import { decryptedCopy } from "../../src/inspection/export";
import { Inspection } from "../../src/inspection/inspection";

export interface Sample {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly password?: string;
}

/** The fields of one kind of structure in one stream of a sample. */
export interface Site {
  readonly sample: Sample;
  readonly path: string;
  /** Three numbers a field: its offset in the stream, and its offset and size in the file. */
  readonly fields: Uint32Array;
}

export interface Samples {
  readonly files: readonly Sample[];
  /** By kind of structure, so that a rare record is corrupted as often as a common one. */
  readonly kinds: readonly (readonly Site[])[];
}

const MAX_SAMPLE_SIZE = 400_000;
const PER_KIND = 200;

export async function open(bytes: Uint8Array, password?: string, tryDefaults = true) {
  const credential = password === undefined ? undefined : ({ kind: "password", password } as const);
  return Inspection.open(memorySource(bytes), { credential, skipDefaultPasswords: !tryDefaults });
}

function* leaves(fields: Iterable<Field>): Generator<Field> {
  let count = 0;
  for (const field of fields) {
    if (field.fields?.length && !field.type.startsWith("flags")) yield* leaves(field.fields);
    else if (field.ranges[0]?.[1]) yield field;
    if (++count > PER_KIND) return;
  }
}

async function* sitesOf(sample: Sample, inspection: Inspection): AsyncGenerator<[kind: string, Site]> {
  for await (const node of inspection.walk(new Job())) {
    if (node.type !== "stream") continue;
    const kinds = new Map<string, number[]>();
    const add = (kind: string, range: Range) => {
      const [inFile] = rangesIn(inspection.file.stored, node.source, [range]);
      if (!inFile?.[1]) return;
      if (!kinds.has(kind)) kinds.set(kind, []);
      kinds.get(kind)!.push(range[0], ...inFile);
    };
    add(`${node.kind}`, [0, node.size]);
    for (const { item } of walkOutline(node.outline)) {
      // A name with a number or a file name in it is that of one structure, not of a kind.
      const kind = `${node.kind} ${item.name.replace(/\S*[./]\S+|\b\d+/g, "")}`;
      if ((kinds.get(kind)?.length ?? 0) > 3 * PER_KIND) continue;
      for (const { ranges } of leaves(decodeItem(node.source, item).fields)) add(kind, ranges[0]!);
    }
    for (const [kind, fields] of kinds) yield [kind, { sample, path: node.path, fields: Uint32Array.from(fields) }];
  }
}

/** A package with its parts stored rather than deflated, so that mutations reach inside them. */
function withStoredParts(bytes: Uint8Array) {
  try {
    return zipSync(unzipSync(bytes), { level: 0 });
  } catch {
    return undefined;
  }
}

async function plainCopyOf(inspection: Inspection) {
  try {
    return Uint8Array.from(readAll(await decryptedCopy(inspection)));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The passwords that `answers.json` files give, by the path of the file. */
function listedPasswords(files: readonly string[]) {
  const passwords = new Map<string, string | undefined>();
  for (const list of files.filter((file) => basename(file) === "answers.json")) {
    const answers: { file: string; password?: string }[] = JSON.parse(readFileSync(list, "utf8"));
    for (const { file, password } of answers) passwords.set(join(dirname(list), file), password);
  }
  return passwords;
}

/** Every file of a supported kind under the folders; with its decrypted copy, and its package stored, as more samples. */
export async function loadSamples(folders: readonly string[], fallbackPassword: string): Promise<Samples> {
  const files: Sample[] = [];
  const kinds = new Map<string, Site[]>();
  const add = async (name: string, bytes: Uint8Array | undefined, password?: string): Promise<void> => {
    if (!bytes || bytes.length > MAX_SAMPLE_SIZE) return;
    const inspection = await open(bytes, password);
    if (inspection.refusal) return;
    const unlocked = inspection.outerLock?.key !== undefined;
    const sample = { name, bytes, password: unlocked ? password : undefined };
    files.push(sample);
    for await (const [kind, site] of sitesOf(sample, inspection)) {
      if (!kinds.has(kind)) kinds.set(kind, []);
      kinds.get(kind)!.push(site);
    }
    if (unlocked) await add(`${name}, decrypted`, await plainCopyOf(inspection));
    else if (bytes[0] === 0x50 && !name.endsWith("stored")) await add(`${name}, stored`, withStoredParts(bytes));
  };
  for (const folder of folders) {
    const names = (readdirSync(folder, { recursive: true }) as string[]).sort();
    const paths = names.map((name) => join(folder, name)).filter((path) => statSync(path).isFile());
    const passwords = listedPasswords(paths);
    for (const path of paths) {
      const password = passwords.has(path) ? passwords.get(path) : fallbackPassword;
      await add(relative(folder, path), new Uint8Array(readFileSync(path)), password);
    }
  }
  return { files, kinds: [...kinds.values()] };
}
