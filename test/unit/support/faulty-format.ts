import { afterAll, beforeAll } from "vitest";
import { indexedOutline } from "../../../src/core/decode";
import { formats } from "../../../src/formats";
import type { Content, Format } from "../../../src/formats/contracts";

const oops = (): never => {
  throw new TypeError("oops");
};

/** By the stream's name. In "Labels" each byte is a record, and the label of the value 9 fails. */
const contentsOf = (length: number): Record<string, Content> => ({
  Labels: {
    kind: "labels",
    outline: () =>
      indexedOutline(
        Array.from({ length }, (_, at) => at),
        (at) => ({
          name: "Record",
          ranges: [[at, 1]],
          decode: (r) => r.u8("value", (value) => (value === 9 ? oops() : "fine")),
        }),
      ),
  },
  Items: { kind: "items", outline: () => indexedOutline([0], oops) },
  Outline: { kind: "outline", outline: oops },
  Children: { kind: "children", children: oops },
  Picture: { kind: "picture", preview: { kind: "image", mime: "image/png", extension: "png", bytes: oops } },
  Preview: {
    kind: "preview",
    get preview() {
      return oops();
    },
  },
});

/** Registers a format with bugs, for the tests of one file. */
export function useFaultyFormat() {
  const format: Format = { name: "faulty", stream: ({ name, source }) => contentsOf(source.length)[name] };
  beforeAll(() => void (formats as Format[]).unshift(format));
  afterAll(() => void (formats as Format[]).shift());
}
