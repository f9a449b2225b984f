import type { VNode } from "preact";
import type { Finding, LogCheck, OutputCheck } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { TaskStatus } from "../../components/parts";
import { fileText } from "../../model/text";
import type { TwoPassTask } from "../../state/two-pass-task";
import { FindingItem } from "../findings/finding-item";

export function Mistakes({ findings }: { findings: readonly Finding[] }): VNode | null {
  if (findings.length === 0) return null;
  return (
    <ul class="finding-list mistakes">
      {findings.map((finding) => (
        <FindingItem finding={finding} />
      ))}
    </ul>
  );
}

/** The button for a deep search while one would try more, and then its progress. */
export function SearchDeeper<T extends { readonly canSearchDeeper?: boolean } | undefined>({
  task,
}: {
  task: TwoPassTask<T>;
}): VNode | null {
  if (task.usual.status.value !== "done" || !task.result.value?.canSearchDeeper) return null;
  const status = task.deep.status.value;
  if (status === "running" || status === "failed") {
    return <TaskStatus task={task.deep} doing="Searching deeper" onRetry={task.searchDeeper} />;
  }
  return (
    <div class="actions">
      <Button label="Search deeper" onClick={task.searchDeeper} />
      <span class="dim">Tries more combinations of mistakes, for up to a minute. It guesses no password.</span>
    </div>
  );
}

interface OutcomeProps<T> {
  readonly task: TwoPassTask<T>;
  readonly doing: string;
}

/** What the checks of a log and of an output both show. */
export function CheckOutcome<T extends LogCheck | OutputCheck>({ task, doing }: OutcomeProps<T>): VNode {
  const { summary = "", findings = [] } = task.result.value ?? {};
  const isRepeated = findings.some(({ message }) => message.startsWith(summary));
  return (
    <>
      <TaskStatus task={task.usual} doing={doing} onRetry={task.start} />
      <p role="status" class={isRepeated ? "spoken" : undefined}>
        {fileText(summary)}
      </p>
      <Mistakes findings={findings} />
      <SearchDeeper task={task} />
    </>
  );
}
