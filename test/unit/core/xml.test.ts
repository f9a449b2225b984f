import { describe, expect, it } from "vitest";
import type { Range } from "../../../src/core/bytes";
import {
  MAX_XML_DEPTH,
  attributeOf,
  childElement,
  descendants,
  encodeUtf8,
  formatXml,
  parseXml,
  textOf,
} from "../../../src/core/text";
import { bytes, utf16 } from "../support/bytes";

const XML = `<?xml version="1.0"?>\r\n<a xmlns="urn:a" xmlns:p="urn:p" é='😀"'><!--ü--><p:b\r\n p:c = "1&amp;2">x€&lt;</p:b><d/><?go on?><![CDATA[<]]></a>`;

describe("parseXml", () => {
  it.each([
    ["utf8", encodeUtf8(XML)],
    ["utf8", bytes([0xef, 0xbb, 0xbf], encodeUtf8(XML))],
    ["utf16le", utf16(XML)],
    ["utf16le", bytes([0xff, 0xfe], utf16(XML))],
  ] as const)("ties every node to its bytes in %s", (encoding, data) => {
    const { root, error } = parseXml(data, 8);
    const at = ([offset, length]: Range) => Buffer.from(data).toString(encoding, offset - 8, offset - 8 + length);
    const b = childElement(root, "b", "urn:p")!;
    expect(error).toBeUndefined();
    expect(at(attributeOf(root, "é")!.valueRange)).toBe('😀"');
    expect(at(attributeOf(b, "c")!.range)).toBe('p:c = "1&amp;2"');
    expect(attributeOf(b, "c")).toMatchObject({ value: "1&2", uri: "urn:p" });
    expect([textOf(b), at(b.contentRange), at(b.children[0]!.range)]).toEqual(["x€<", "x€&lt;", "x€&lt;"]);
    expect(root!.children.map((node) => at(node.range))).toEqual([
      "<!--ü-->",
      '<p:b\r\n p:c = "1&amp;2">x€&lt;</p:b>',
      "<d/>",
      "<?go on?>",
      "<![CDATA[<]]>",
    ]);
  });

  it("keeps what comes before a break", () => {
    const { root, error } = parseXml(encodeUtf8('<a><b x="1"/><c secret'));
    expect(descendants(root).map((element) => element.name)).toEqual(["a", "b"]);
    expect(error).toEqual({ message: "unclosed tag", offset: 22, isLimit: false });
  });

  it("expands no declared entity", () => {
    const { root, error, hasDoctype } = parseXml(encodeUtf8('<!DOCTYPE a [<!ENTITY e "boom">]><a>&e;</a>'));
    expect([textOf(root), error?.message, hasDoctype]).toEqual(["", "undefined entity", true]);
  });

  it("stops at its depth limit", () => {
    const { root, error } = parseXml(encodeUtf8("<a>".repeat(100_000)));
    expect([descendants(root).length, error?.isLimit]).toEqual([MAX_XML_DEPTH, true]);
  });
});

describe("formatXml", () => {
  it("indents elements and leaves text alone", () => {
    expect(formatXml(`<?xml version="1.0"?><a><!--c--><t> </t><p>x<i>&amp;</i>y</p><e k='>'/></a>`)).toBe(
      `<?xml version="1.0"?>\n<a>\n  <!--c-->\n  <t> </t>\n  <p>x<i>&amp;</i>y</p>\n  <e k='>'/>\n</a>\n`,
    );
  });

  it("loses nothing after a break", () => {
    expect(formatXml("<a><b/><c =oops><d/>")).toBe("<a>\n  <b/><c =oops><d/>");
  });
});
