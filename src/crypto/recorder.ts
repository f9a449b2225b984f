import { toHex, type Range } from "../core/bytes";
import type { Cursor, Label, Link } from "../core/decode";
import type { Term } from "./schemes/terms";
import type { Step } from "./trace";

/** A value from the file, with its place. */
export interface Stored<T = Uint8Array> {
  readonly value: T;
  readonly link: Link;
}

/** Reads one field and keeps its place, so that a step or a parameter can link to it. */
export function stored<T>(r: Cursor, read: () => T): Stored<T> {
  const { offset, position } = r;
  const value = read();
  return { value, link: { offset, length: r.position - position } };
}

export function storedBytes(r: Cursor, name: string, size: number, label?: Label<Uint8Array>): Stored {
  return stored(r, () => r.bytes(name, size, label));
}

type Details = Pick<Step, "formula" | "inputs" | "mustEqual" | "link">;

/** Collects the steps of a derivation. Each method returns its value, so the recorded value is the one used. */
export class Recorder {
  readonly steps: Step[] = [];
  private current: { stage?: string; spec: string } = { spec: "[MS-OFFCRYPTO]" };

  /** A search runs a derivation thousands of times, and `keeps` few of its values or none. */
  constructor(readonly keeps: (value: Uint8Array) => boolean = () => true) {}

  /** Sets the heading and the section of [MS-OFFCRYPTO] for the steps that follow. */
  stage(stage: string, section: string): this {
    this.current = { stage, spec: `[MS-OFFCRYPTO] ${section}` };
    return this;
  }

  has(id: string): boolean {
    return this.steps.some((step) => step.id === id);
  }

  add(id: string, name: string, value: Uint8Array, details: Details): Uint8Array {
    if (this.keeps(value)) this.steps.push({ id, name, value: toHex(value), ...this.current, ...details });
    return value;
  }

  derived(id: string, name: string, value: Uint8Array, formula: string, ...inputs: string[]): Uint8Array {
    return this.add(id, name, value, { formula, inputs });
  }

  computed(id: string, name: string, { value, text }: Term, ...inputs: string[]): Uint8Array {
    return this.derived(id, name, value, text, ...inputs);
  }

  read(id: string, name: string, { value, link }: Stored): Uint8Array {
    return this.add(id, name, value, { link });
  }
}

export const UNRECORDED = new Recorder(() => false);

export function rangeOf({ link }: Stored<unknown>): Range {
  return [link.offset, link.length ?? 0];
}

export const linkTo = ([offset, length]: Range): Link => ({ offset, length });
