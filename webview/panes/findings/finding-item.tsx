import type { VNode } from "preact";
import { grouped } from "../../../src/core/text/display";
import type { Finding } from "../../../src/protocol";
import { SeverityIcon } from "../../components/icon";
import { LinkButton } from "../../components/parts";
import { fileText, offsetText, pathText } from "../../model/text";
import { offsetBase } from "../../state/file";
import { goToRanges } from "../../state/navigation";

export function FindingItem({ finding }: { finding: Finding & { explanation?: string } }): VNode {
  const { rule, severity, message, path, ranges, spec, found, expected, count = 1, explanation } = finding;
  const start = ranges[0]?.[0];
  const values = Object.entries({ Found: found, Expected: expected }).filter(([, value]) => value !== undefined);
  return (
    <li class="finding" data-rule={rule}>
      <SeverityIcon severity={severity} label={severity} />
      <div>
        <p class="finding-message">{fileText(message)}</p>
        {values.length > 0 && (
          <dl class="found-expected">
            {values.map(([name, value]) => (
              <div>
                <dt>{name}</dt>
                <dd>{fileText(String(value))}</dd>
              </div>
            ))}
          </dl>
        )}
        <p class="finding-facts">
          {(path || start !== undefined) && (
            <LinkButton hint="Show its bytes" onClick={() => goToRanges(path, ranges)}>
              {path ? pathText(path) : "File"}
              {start !== undefined && ` at ${offsetText(start, offsetBase.value)}`}
            </LinkButton>
          )}
          {count > 1 && <span>{grouped(count)} times</span>}
          {spec && <span class="spec">{spec}</span>}
          {!explanation && <code>{rule}</code>}
        </p>
        {explanation && (
          <details>
            <summary>
              <code>{rule}</code>
            </summary>
            <p>{explanation}</p>
          </details>
        )}
      </div>
    </li>
  );
}
