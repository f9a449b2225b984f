import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { SeverityIcon } from "../../components/icon";
import { BytesLink } from "../../components/parts";
import { highlightedText } from "../../model/field-text";
import { fileText } from "../../model/text";
import { findingMarks } from "../../state/findings";
import { isNode, selection } from "../../state/selection";
import { BugNote } from "./bug-note";
import { FieldValue } from "./field-value";

const MAX_FINDINGS = 3;

/** The selected field in full: what its row has no room for. */
export function FieldDetail(): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const { fields = [], trail = [], path = "", ranges = [] } = selection.value ?? {};
  const [field, row] = [fields.at(-1), trail.at(-1)];
  const highlighted = highlightedText(fields);
  const about = field ?? row;
  const subject = field ? { kind: "structure" as const, path, ranges } : row;
  const findings = subject && !(row && !field && isNode(row)) ? findingMarks.value.inRow(subject) : [];
  useLayoutEffect(() => {
    const box = ref.current;
    if (box) box.scrollTop = Math.max(0, (box.querySelector("mark")?.offsetTop ?? 0) - box.clientHeight / 2);
  }, [field]);
  return (
    <div class="field-detail" ref={ref} tabIndex={0} role="group" aria-label="The selected field">
      {findings.slice(0, MAX_FINDINGS).map(({ severity, message }) => (
        <p>
          <SeverityIcon severity={severity} label={severity} /> {fileText(message)}
        </p>
      ))}
      {field ? (
        <p>
          <strong>{fileText(field.name)}</strong>{" "}
          <FieldValue field={highlighted?.owner ?? field} span={highlighted?.span} whole />
          {field.cut && <span class="dim"> (cut short; Copy Value gives all of it)</span>}{" "}
          {field.link && <BytesLink link={field.link} from={path} />}
        </p>
      ) : (
        row && (
          <p>
            <strong>{fileText(row.name)}</strong> {fileText(row.summary ?? "")}
            {row.bug && <BugNote message={row.bug} />}
          </p>
        )
      )}
      <p class="dim">
        {fileText(about?.description ?? "")} {field?.spec && <span class="spec">{field.spec}</span>}
      </p>
    </div>
  );
}
