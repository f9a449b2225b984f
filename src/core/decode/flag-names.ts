import type { BitLayout } from "./bits";

const layouts = new Map<string, BitLayout>();

/** A bit layout for a long run of plain flags, written as names from the lowest bit up: "fBold fItalic reserved:6". */
export function flagNames(names: string): BitLayout {
  let layout = layouts.get(names);
  if (!layout) {
    const parts = names
      .trim()
      .split(/\s+/)
      .map((part) => part.split(":"));
    layout = Object.fromEntries(parts.map(([name, width = 1]) => [name, Number(width)])) as BitLayout;
    layouts.set(names, layout);
  }
  return layout;
}
