import { describe, expect, it } from "vitest";
import type { Finding } from "../../../src/protocol";
import { FindingMarks, mostSevere } from "../../../webview/model/finding-marks";
import { DEFAULT_LAYOUT, VIEW_VERSION, readSavedView } from "../../../webview/model/saved-view";

describe("the saved view", () => {
  const place = { kind: "byte", node: [1], item: [0, 4], field: [], caret: 26 };
  const view = {
    version: VIEW_VERSION,
    layout: { ...DEFAULT_LAYOUT, tree: 0.5 },
    tab: "sectors",
    place,
    expanded: [[1]],
    treeTop: 3,
    hexTop: 16,
  };

  it("is read back", () => {
    expect(readSavedView(JSON.parse(JSON.stringify(view)))).toEqual(view);
  });

  it("gives way to the defaults when another version stored it", () => {
    expect(readSavedView({ ...view, version: VIEW_VERSION + 1 })).toEqual(readSavedView(undefined));
    expect(readSavedView(undefined)).toMatchObject({ layout: DEFAULT_LAYOUT, tab: "bytes", place: undefined });
  });

  it("loses only what is damaged", () => {
    const damaged = { ...view, layout: { tree: "wide" }, place: { ...place, node: "Workbook" }, hexTop: -1 };
    expect(readSavedView(damaged)).toEqual({ ...view, layout: DEFAULT_LAYOUT, place: undefined, hexTop: 0 });
  });
});

describe("finding marks", () => {
  const note: Finding = { rule: "a", severity: "note", message: "", path: "Pool/Book", ranges: [[10, 4]] };
  const error: Finding = { rule: "b", severity: "error", message: "", path: "Pool/Book", ranges: [[30, 0]] };
  const marks = new FindingMarks([note, error]);

  it("go on a stream and the storages above it, but not on a name that merely starts alike", () => {
    expect(mostSevere(marks.inRow({ kind: "storage", path: "Pool", ranges: [] }))).toBe(error);
    expect(marks.inRow({ kind: "stream", path: "Pool/Boo", ranges: [] })).toEqual([]);
  });

  it("go on the structures that hold their bytes, or the place where bytes are missing", () => {
    const inRecord = (offset: number): readonly Finding[] =>
      marks.inRow({ kind: "structure", path: "Pool/Book", ranges: [[offset, 4]] });
    expect([6, 13, 28].map(inRecord)).toEqual([[], [note], [error]]);
  });
});
