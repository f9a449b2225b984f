import { readFileSync } from "node:fs";
import { join } from "node:path";
import { memorySource } from "../../../src/core/bytes";
import { decodeItem, walkOutline, type Cursor, type Field, type Problem } from "../../../src/core/decode";
import { Job } from "../../../src/core/util";
import { check } from "../../../src/inspection/check";
import { Inspection } from "../../../src/inspection/inspection";

export const FIXTURES = join(import.meta.dirname, "../../fixtures");
export const CASE_PASSWORD = "Schlüssel-42";

export const fixture = (path: string) => new Uint8Array(readFileSync(join(FIXTURES, path)));

export async function inspect(file: Uint8Array, password?: string) {
  const credential = password === undefined ? undefined : ({ kind: "password", password } as const);
  return Inspection.open(memorySource(file), { credential });
}

export const findingsOf = async (file: Uint8Array, password?: string) =>
  check(await inspect(file, password), new Job());

export async function pathsOf(inspection: Inspection) {
  const paths: string[] = [];
  for await (const node of inspection.walk(new Job())) paths.push(node.path);
  return paths.slice(1);
}

/** Every structure of a stream, decoded. */
export async function structuresOf(inspection: Inspection, path: string) {
  const { outline, source } = await inspection.stream(path);
  return Array.from(walkOutline(outline), ({ item }) => item)
    .filter((item) => item.decode)
    .map((item) => ({ ...item, ...decodeItem(source, item) }));
}

/** Runs one decoder over some bytes. */
export function decodeBytes(bytes: Uint8Array, decode: (r: Cursor) => unknown) {
  const problems: Problem[] = [];
  const item = { name: "Test", ranges: [[0, bytes.length] as const], decode };
  return { ...decodeItem(memorySource(bytes), item, (problem) => problems.push(problem)), problems };
}

export function* allFields(parent: { fields?: Iterable<Field> }): Generator<Field> {
  for (const child of parent.fields ?? []) {
    yield child;
    yield* allFields(child);
  }
}

/** The first field of that name at any depth; each further name is looked for inside the one before. */
export function field(parent: { fields?: Iterable<Field> } | undefined, name: string, ...inner: string[]): Field {
  const found = [...allFields(parent ?? {})].find((candidate) => candidate.name === name);
  if (!found) throw new Error(`no field ${name}`);
  return inner.length ? field(found, inner[0]!, ...inner.slice(1)) : found;
}
