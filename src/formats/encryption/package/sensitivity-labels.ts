import { all, type Cursor } from "../../../core/decode";
import { attributeOf, childElements, counted, type XmlElement } from "../../../core/text";
import type { Content, Stream } from "../../contracts";
import { textPreview } from "../../plain";
import { structureContent } from "./contents";
import { labelledXml, type XmlLabels } from "./labelled-xml";
import { rules } from "./rules";

const MARKINGS = ["header", "footer", "watermark", "encryption"];
const METHODS = new Map([
  ["Privileged", "chosen by the user"],
  ["Standard", "applied by default or automatically"],
]);
const isTrue = (text: string | undefined): boolean => text === "1" || text === "true";
const yesOrNo = (text: string): string => (isTrue(text) ? "yes" : "no");

/** [MS-OFFCRYPTO] 2.6.5.4 */
const LABELS: XmlLabels = {
  id: "The label, as the organisation's policy names it",
  enabled: yesOrNo,
  method: (text) => METHODS.get(text),
  siteId: "The tenant whose policy defines the label",
  contentBits: all<string>(
    "How the content is to be marked",
    (text) => MARKINGS.filter((_, bit) => (Number(text) >> bit) & 1).join(", ") || "no marking",
  ),
  removed: yesOrNo,
};

/** Gives the labels that are in force. */
export function labelInfo(r: Cursor): XmlElement[] {
  const { root, error } = labelledXml(r, "LabelInfo", r.remaining, LABELS);
  if (error) r.problem(rules.label, 0, `The XML of LabelInfo is not well-formed: ${error.message}.`);
  const labels = childElements(root, "label");
  for (const label of labels) {
    const absent = ["id", "enabled", "method", "siteId", "removed"].filter((name) => !attributeOf(label, name));
    if (absent.length) r.problem(rules.label, 0, `A label lacks ${absent.join(", ")}.`, { ranges: [label.range] });
  }
  const inForce = labels.filter(
    (label) => isTrue(attributeOf(label, "enabled")?.value) && !isTrue(attributeOf(label, "removed")?.value),
  );
  r.summary(`${counted(inForce.length, "label")} in force`);
  return inForce;
}

export function sensitivityLabelContent(stream: Stream): Content {
  const preview = textPreview(stream.source, "xml");
  return { ...structureContent(stream, "sensitivity labels", "LabelInfo", "2.6.4", labelInfo), preview };
}
