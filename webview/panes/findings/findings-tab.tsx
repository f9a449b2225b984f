import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, grouped } from "../../../src/core/text/display";
import { Button } from "../../components/controls";
import { Icon, SeverityIcon } from "../../components/icon";
import { Empty, LinkButton, TaskStatus } from "../../components/parts";
import { SEVERITIES, mostSevere } from "../../model/finding-marks";
import { runCommand } from "../../state/commands";
import { isPartlyLocked } from "../../state/file";
import { checkFile, findings } from "../../state/findings";
import { FindingItem } from "./finding-item";

const PAGE_SIZE = 200;

/** The toolkit's ring is laid out and painted for each frame, which slows scrolling. This icon is only rotated. */
function Checking(): VNode {
  return (
    <span class="checking">
      <Icon name="sync" class="codicon-modifier-spin" />
    </span>
  );
}

export function FindingsTitle(): VNode {
  const all = findings.result.value;
  const worst = all && mostSevere(all)?.severity;
  return (
    <>
      Findings {findings.status.value === "running" && <Checking />}
      {worst && worst !== "note" && <SeverityIcon severity={worst} label={`with ${worst}s`} />}
      {all && <span class="badge">{grouped(all.length)}</span>}
    </>
  );
}

export function FindingsTab(): VNode {
  const [listed, setListed] = useState(PAGE_SIZE);
  const all = findings.result.value;
  const locked = isPartlyLocked.value;
  return (
    <div class="pane findings">
      <div class="pane-bar wraps">
        {all &&
          SEVERITIES.map((severity) => (
            <span class="tally">
              <SeverityIcon severity={severity} />
              {counted(all.filter((finding) => finding.severity === severity).length, severity)}
            </span>
          ))}
        <div class="tools">
          <Button
            look="tool"
            icon="copy"
            label="Copy report"
            hint="Markdown for a bug tracker: structure and findings, with no content, password or key"
            onClick={() => runCommand("copyReport")}
          />
        </div>
      </div>
      <TaskStatus task={findings} doing="Checking" onRetry={() => void checkFile()} />
      {all && locked && <p class="list-caption">What is locked has not been checked.</p>}
      {all?.length === 0 && <Empty icon="pass">No rule is broken{locked && " in what can be read"}.</Empty>}
      {all && all.length > 0 && (
        <div class="scrolls" tabIndex={0} role="group" aria-label="Findings">
          <ul class="finding-list">
            {all.slice(0, listed).map((finding) => (
              <FindingItem finding={finding} />
            ))}
          </ul>
          {all.length > listed && (
            <p class="list-caption">
              <LinkButton onClick={() => setListed(listed + PAGE_SIZE)}>
                Show more ({grouped(all.length - listed)} left)
              </LinkButton>
            </p>
          )}
        </div>
      )}
    </div>
  );
}
