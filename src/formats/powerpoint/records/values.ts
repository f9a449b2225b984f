import { oneOf, type Annotation, type Cursor } from "../../../core/decode";
import { rgb, rounded } from "../../officeart";

/** There are 576 master units to the inch. */
export const masterUnits = (value: number): string => `${rounded(value / 8)} pt`;

export const SCHEME_COLOURS = [
  "background",
  "text",
  "shadow",
  "title text",
  "fill",
  "accent 1",
  "accent 2",
  "accent 3",
];

/** ColorIndexStruct */
export function colourOrIndex(r: Cursor, name: string): void {
  const inWords = ({ red, green, blue, index }: Record<"red" | "green" | "blue" | "index", number>): Annotation =>
    index === 0xfe ? rgb(red, green, blue) : { meaning: SCHEME_COLOURS[index] ?? "not set" };
  r.bits32(name, { red: 8, green: 8, blue: 8, index: 8 }, inWords);
}

/** ColorStruct */
export function colour(r: Cursor, name: string): void {
  r.bits32(name, { red: 8, green: 8, blue: 8, unused: 8 }, ({ red, green, blue }) => rgb(red, green, blue));
}

export function ratio(r: Cursor, name: string): void {
  r.struct(name, () => r.summary(`${r.i32("numer")}/${r.i32("denom")}`));
}

export function size(r: Cursor, name: string): string {
  return r.struct(name, () => {
    const summary = ["x", "y"].map((axis) => masterUnits(r.i32(axis, masterUnits))).join(" by ");
    r.summary(summary);
    return summary;
  });
}

export const textType = oneOf({
  ...["title", "body", "notes"],
  ...{ 4: "other", 5: "centred body", 6: "centred title", 7: "half body", 8: "quarter body" },
});

export const placeholder = oneOf(
  `None MasterTitle MasterBody MasterCenterTitle MasterSubTitle MasterNotesSlideImage MasterNotesBody MasterDate
  MasterSlideNumber MasterFooter MasterHeader NotesSlideImage NotesBody Title Body CenterTitle SubTitle VerticalTitle
  VerticalBody Object Graph Table ClipArt OrgChart Media VerticalObject Picture`
    .split(/\s+/)
    .map((name) => `PT_${name}`),
);
