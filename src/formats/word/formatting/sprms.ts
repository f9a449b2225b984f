import { hex, isZero, u16At } from "../../../core/bytes";
import { Overrun, oneOf, tolerate, type Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import { once } from "../../../core/util";
import type { WordDocument } from "../document";
import { rules } from "../rules";
import { structure } from "../structure";
import { OPERANDS, number } from "./operands";
import { sprmTable } from "./sprm-table";

const SPRM_T_DEF_TABLE = 0xd608;
const SPRM_P_CHG_TABS = 0xc615;
const VARIABLE = 6;
/** Indexed by spra. */
const OPERAND_SIZES = [1, 1, 2, 4, 2, 2, 0, 3];

const sgc = oneOf({ 1: "paragraph", 2: "character", 3: "picture", 4: "section", 5: "table" });
const spra = (value: number): string =>
  value === VARIABLE ? "variable size" : counted(OPERAND_SIZES[value] ?? 0, "byte");
const SPRM = { ispmd: 9, fSpec: 1, sgc: [3, sgc], spra: [3, spra] } as const;

const sprmsByValue = once(() => {
  const entries = Object.entries(sprmTable());
  return new Map(entries.map(([name, [value, operand, description]]) => [value, { name, operand, description }]));
});

/** [MS-DOC] 2.2.5.1: the size of the operand at `at`, with its own size prefix. */
function operandSize(sprm: number, bytes: Uint8Array, at: number): number {
  if (sprm >> 13 !== VARIABLE) return OPERAND_SIZES[sprm >> 13] as number;
  if (sprm === SPRM_T_DEF_TABLE) return Math.max(2, u16At(bytes, at) + 1);
  const cb = bytes[at] ?? 0;
  if (sprm !== SPRM_P_CHG_TABS || cb < 255) return 1 + cb;
  const added = 2 + 4 * (bytes[at + 1] ?? 0);
  return added + 1 + 3 * (bytes[at + added] ?? 0);
}

/** The complete Prls at the start of `bytes`. */
export function* prlsIn(bytes: Uint8Array): Generator<{ sprm: number; operand: Uint8Array }> {
  for (let at = 0; at + 2 < bytes.length;) {
    const sprm = u16At(bytes, at);
    const end = at + 2 + operandSize(sprm, bytes, at + 2);
    if (end > bytes.length) return;
    yield { sprm, operand: bytes.subarray(at + 2, end) };
    at = end;
  }
}

function prl(r: Cursor, sprm: number, document: WordDocument): string {
  const { name = `Unknown sprm ${hex(sprm, 4)}`, operand, description } = sprmsByValue().get(sprm) ?? {};
  r.struct(name, () => {
    if (description) r.label({ description });
    r.bits16("sprm", SPRM, () => hex(sprm, 4));
    const variable = sprm >> 13 === VARIABLE;
    if (sprm === SPRM_T_DEF_TABLE) r.u16("cb", "The size of the rest of the operand, plus 1.");
    else if (variable) r.u8("cb");
    try {
      if (operand) OPERANDS[operand](r, document);
      else if (!variable) number(r);
    } catch (thrown) {
      // Its size is known, so an operand that is shorter than its layout does not affect the next Prl.
      if (!(thrown instanceof Overrun)) throw thrown;
    }
    r.unknown(r.remaining, "operand");
  });
  return name;
}

/** An array of Prl, `size` bytes long. Returns the names of its properties, when fields are kept. */
export function grpprl(r: Cursor, name: string, size: number, document: WordDocument): string {
  return r.within(name, size, () =>
    r.struct(name, () => {
      const names: string[] = [];
      for (const { sprm, operand } of prlsIn(r.peek(size))) {
        if (r.recording) names.push(r.within("Prl", 2 + operand.length, () => prl(r, sprm, document)));
        else r.blob("Prl", 2 + operand.length);
      }
      const { position, remaining } = r;
      if (remaining === 1 || isZero(r.peek(remaining))) r.blob("padding");
      else {
        const message = `A list of properties ends ${counted(remaining, "byte")} into a property, whose Sprm is ${hex(u16At(r.peek(2), 0), 4)}. An operand before it probably has the wrong size.`;
        r.unknown();
        r.problem(rules.sprm, position, message);
      }
      const summary = names.join(", ");
      r.summary(summary);
      return summary;
    }),
  );
}

export const PRC_DATA = structure({ name: "PrcData", spec: "[MS-DOC]" }, (r, document) => {
  r.summary(grpprl(r, "GrpPrl", r.i16("cbGrpprl"), document));
});

export const SEPX = structure({ name: "Sepx", spec: "2.9.245" }, "A section's properties.", (r, document) => {
  tolerate(r, "Sepx", () => r.summary(grpprl(r, "grpprl", r.i16("cb"), document)));
});

/** GrpPrlAndIstd: a style, then the properties that differ from it. Reads to the end. */
export function styleAndGrpprl(r: Cursor, name: string, document: WordDocument): string {
  const istd = r.u16("istd", (value) => document.styleName(value));
  const properties = grpprl(r, name, r.remaining, document);
  return r.recording ? [document.styleName(istd) ?? `style ${istd}`, properties].filter(Boolean).join(": ") : "";
}
