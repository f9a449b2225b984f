import { describe, expect, test } from "vitest";
import { modifyPassword } from "../../../src/formats/powerpoint/protection";
import { RT } from "../../../src/formats/powerpoint/records/types";
import { atom, changed, container, faultsOf, named } from "../officeart/support";
import { bytes, compoundFile, latin1, u32, u8, utf16, zeros } from "../support/bytes";
import { allFields, field, fixture, inspect, structuresOf } from "../support/inspect";
import { MAIN, presentation } from "./support";

const tides = fixture("powerpoint/tides.ppt");
const structures = async (file: Uint8Array, path = MAIN) => structuresOf(await inspect(file), path);

const slideList = container(RT.SlideListWithText, atom(RT.SlidePersistAtom, 0, u32(2, 0, 0, 256, 0)));
const document = container(RT.Document, slideList);
const slide = (text: string, ...more: Uint8Array[]) =>
  container(RT.Slide, atom(RT.TextHeaderAtom, 0, u32(1)), atom(RT.TextBytesAtom, 0, latin1(text)), ...more);
const twoSaves = presentation({ 1: document, 2: slide("Ebb") }, { 2: slide("Flood") });

describe("a presentation from Apache POI", () => {
  test("is decoded whole, with no findings", async () => {
    expect(await faultsOf(tides)).toEqual([]);
    const unknown = (await structures(tides)).filter((each) =>
      [...allFields(each)].some(({ type }) => type === "unknown"),
    );
    expect(unknown).toEqual([]);
  });

  test("Current User leads to the last edit", async () => {
    const { link } = field((await structures(tides, "Current User"))[0], "offsetToCurrentEdit");
    expect(link).toEqual({ path: MAIN, offset: named(await structures(tides), "UserEditAtom").ranges[0]![0] });
  });

  test("a style run is linked to its characters", async () => {
    const inspection = await inspect(tides);
    const style = (await structures(tides)).findLast(({ name }) => name === "StyleTextPropAtom");
    const run = field(style, "rgTextCFRun").fields!.at(1)!;
    const { source } = await inspection.stream(MAIN);
    expect(source.read(run.link!.offset, run.link!.length!)).toEqual(latin1(" for Skerry Point"));
    expect(field(run, "fontStyle", "bold").value).toBe(true);
  });

  test("the store's entry leads to the picture, which is a file", async () => {
    expect(field(named(await structures(tides), "OfficeArtFBSE"), "foDelay").link).toEqual({
      path: "Pictures",
      offset: 0,
    });
    expect((await (await inspect(tides)).stream("Pictures/Picture 1.png")).kind).toBe("PNG image");
  });

  test("a slide leads to its master, and a shape to its picture's entry", async () => {
    const all = await structures(tides);
    const slideAtom = all.findLast(({ name }) => name === "SlideAtom");
    const offsetOf = (name: string) => named(all, name).ranges[0]![0];
    expect(field(slideAtom, "masterIdRef")).toMatchObject({
      meaning: "master 1",
      link: { offset: offsetOf("MainMasterContainer") },
    });
    expect(field({ fields: all.flatMap(({ fields }) => fields) }, "pib").link).toEqual({
      offset: offsetOf("OfficeArtFBSE"),
    });
  });

  test("a compressed storage opens as a document", async () => {
    const text = named(await structures(tides, `${MAIN}/ExOleObjStg 4/WordDocument`), "Text");
    expect(text.summary).toContain("Letter from the lighthouse");
  });

  test("a storage that stops inflating is as long as what came out", async () => {
    const [offset, length] = named(await structures(tides), "ExOleObjStg").ranges[0]!;
    const file = changed(tides, (s) => s[MAIN]!.fill(0xff, offset + length / 2, offset + length));
    const { source } = await (await inspect(file)).stream(`${MAIN}/ExOleObjStg 4`);
    expect(source.read(0, source.length)).toHaveLength(source.length);
    expect(await faultsOf(file)).toEqual(["error ppt.storage"]);
  });

  test("a storage that inflates to another size is reported", async () => {
    const offset = named(await structures(tides), "ExOleObjStg").ranges[0]![0];
    expect(await faultsOf(changed(tides, (s) => s[MAIN]!.set(u32(20000), offset + 8)))).toEqual(["error ppt.storage"]);
  });
});

describe("a presentation from LibreOffice", () => {
  const lamp = fixture("powerpoint/lamp.ppt");

  test("has no findings", async () => {
    expect(await faultsOf(lamp)).toEqual([]);
  });

  test.each([
    ["SlideShowSlideInfoAtom", "fAutoAdvance", true],
    ["TimeRotationBehaviorAtom", "fBy", 90],
    ["Comment10AuthorAtom", "commentAuthor", "Keeper"],
    ["Comment10Atom", "wMinute", 6],
    ["TargetAtom", "target", "https://example.com/lamp"],
    ["FooterAtom", "footer", "Skerry Point"],
  ])("%s.%s is what lamp.fodp gave it", async (record, name, value) => {
    const records = (await structures(lamp)).filter((each) => each.name === record);
    expect(records.map((each) => field(each, name).value)).toContain(value);
  });
});

test("a later save supersedes an object", async () => {
  const slides = (await structures(twoSaves)).filter(({ name }) => name === "SlideContainer");
  expect(slides.map(({ summary }) => summary)).toEqual([
    "superseded copy of persist object 2",
    "slide 1, persist object 2",
  ]);
  const { content } = await (await inspect(twoSaves)).stream(MAIN);
  expect(content?.resolve?.("Slide 1")).toEqual({ offset: slides[1]!.ranges[0]![0] });
  expect(content?.preview?.kind === "text" && content.preview.text()).toBe("[slide 1]\nFlood\n");
  expect(await faultsOf(twoSaves)).toEqual([]);
});

test("the macros' storage is told from an object's", async () => {
  const info = container(RT.List, container(RT.VbaInfo, atom(RT.VbaInfoAtom, 0, u32(2, 1, 2))));
  const storage = atom(RT.ExternalOleObjectStg, 0, compoundFile({ Inner: u8(1) }));
  const { children } = await (
    await inspect(presentation({ 1: container(RT.Document, info), 2: storage, 3: storage }))
  ).stream(MAIN);
  expect(children.map(({ name }) => name)).toEqual(["VbaProjectStg 2", "ExOleObjStg 3"]);
});

test.each([
  ["___PPT10", "gull"],
  ["Add-in 1", undefined],
])("the modify password in a tag named %s is %s", async (name, expected) => {
  const data = atom(RT.BinaryTagDataBlob, 0, atom(RT.CString, 3, utf16("gull")));
  const tags = container(RT.ProgTags, container(RT.ProgBinaryTag, atom(RT.CString, 0, utf16(name)), data));
  const file = presentation({ 1: container(RT.Document, container(RT.List, tags)) });
  expect(modifyPassword((await inspect(file)).file.root!)?.password).toBe(expected);
  expect((await structures(file)).some((each) => each.name === "ModifyPasswordAtom")).toBe(expected !== undefined);
});

test.each([
  ["PowerPoint 95 presentation", { [MAIN]: u32(3, 0xffff, 0, 0), Header: latin1("PowerPoint\0") }],
  ["PowerPoint 4 presentation", { PP40: u32(0x0baddeed, 4) }],
])("a %s is named, and not read as a later one", async (kind, streams) => {
  expect((await inspect(compoundFile(streams))).kind).toBe(kind);
  expect(await faultsOf(compoundFile(streams))).toEqual([]);
});

test("PowerPoint 95's user name and header are read", async () => {
  const user = bytes(u32(3), latin1("Ada"));
  const file = compoundFile({ [MAIN]: u32(3, 0xffff, 0, 0), Header: latin1("PowerPoint\0"), "Current User": user });
  expect(field((await structures(file, "Current User"))[0], "user name").value).toBe("Ada");
  expect(field((await structures(file, "Header"))[0], "application").value).toBe("PowerPoint");
});

test("a reference leads to its control or its hyperlink, and a control's storage is named for it", async () => {
  const control = container(RT.ExternalOleControl, atom(RT.ExternalOleObjectAtom, 0, u32(1, 2, 7, 0, 3, 0)));
  const hyperlink = container(0x0fd7, atom(RT.ExternalHyperlinkAtom, 0, u32(8)));
  const all = await structures(
    presentation({
      1: container(RT.Document, container(RT.ExternalObjectList, control, hyperlink)),
      2: container(RT.Slide, atom(0x0bc1, 0, u32(7)), atom(0x0ff3, 0, u32(0, 8, 4, 0))),
      3: atom(RT.ExternalOleObjectStg, 0, compoundFile({ Inner: u8(1) })),
    }),
  );
  const linkTo = (name: string) => ({ offset: named(all, name).ranges[0]![0] });
  expect(field(named(all, "ExObjRefAtom"), "exObjIdRef").link).toEqual(linkTo("ExControlContainer"));
  expect(field(named(all, "InteractiveInfoAtom"), "exHyperlinkIdRef").link).toEqual(linkTo("ExHyperlinkContainer"));
  expect(named(all, "ExControlStg").spec).toBe("[MS-PPT] 2.10.37");
});

describe("damage", () => {
  type Streams = Record<string, Uint8Array>;
  /** Sets a number that lies some bytes before the end of the main stream. */
  const fromEnd = (back: number, value: (length: number) => number) => (s: Streams) =>
    s[MAIN]!.set(u32(value(s[MAIN]!.length)), s[MAIN]!.length - back);

  test.each<[string, (streams: Streams) => unknown, string]>([
    ["Current User is missing", (s) => delete s["Current User"], "error ppt.current-user"],
    ["offsetToCurrentEdit is stale", (s) => s["Current User"]!.set(u32(4), 16), "error ppt.current-user"],
    ["headerToken says encrypted", (s) => s["Current User"]!.set(u32(0xf3d1c4df), 12), "warning ppt.header-token"],
    ["an edit leads to itself", fromEnd(20, (length) => length - 36), "error ppt.edit-chain"],
    ["an edit leads to no directory", fromEnd(16, () => 4), "error ppt.edit-chain"],
    ["an object's offset is stale", fromEnd(40, () => 12), "error ppt.persist-offset"],
    ["docPersistIdRef is a slide", fromEnd(12, () => 2), "error ppt.persist-offset"],
  ])("%s", async (_, spoil, expected) => {
    const file = changed(twoSaves, spoil);
    expect(await faultsOf(file)).toEqual([expected]);
    expect((await structures(file)).filter(({ name }) => name === "TextBytesAtom")).toHaveLength(2);
  });

  test("a record that is too long ends where the next object starts", async () => {
    const file = changed(twoSaves, (s) => s[MAIN]!.set(u32(5000), 4));
    expect(await faultsOf(file)).toEqual(["error record.overrun"]);
    expect((await structures(file)).filter(({ name }) => name === "SlideContainer")).toHaveLength(2);
  });

  test("formatting that is cut short is a warning", async () => {
    const file = presentation({ 1: document, 2: slide("Ebb", atom(0x0fa1, 0, u32(4), zeros(3))) });
    expect(await faultsOf(file)).toEqual(["warning record.overrun"]);
  });
});

test("a record cites the section of the name that its place gives it", async () => {
  const all = await structures(tides);
  expect(["MasterPersistAtom", "SlidePersistAtom", "UserEditAtom"].map((name) => named(all, name).spec)).toEqual([
    "[MS-PPT] 2.4.14.2",
    "[MS-PPT] 2.4.14.5",
    "[MS-PPT] 2.3.3",
  ]);
});
