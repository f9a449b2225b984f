import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Step } from "../../../src/protocol";
import { TextField } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { LinkButton, TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { Chain, showStep } from "./chain";
import { Verdict } from "./verdict";

const CHAIN_ID = "derivation";

/** The chain, with "Compare my value" above it. */
export function Derivation({ lock, steps }: { lock: string; steps: readonly Step[] }): VNode {
  const [typed, setTyped] = useState("");
  const text = typed.trim();
  const task = useTask(text ? (job) => host.checkLog(job, lock, text) : undefined, [lock, text]);
  const result = task.result.value;
  const match = result?.values[0];
  const step = steps.find(({ id }) => id === match?.step);
  const show = (): void => step && showStep(CHAIN_ID, step.id);
  return (
    <section aria-label="Key derivation">
      <h2>Key derivation</h2>
      <div class="compare">
        <TextField
          label="Compare my value"
          placeholder="Compare my value: paste hex or base64 from your own code"
          value={typed}
          onInput={setTyped}
          onEnter={show}
        />
        <p role="status">
          {result && <Verdict good={match?.verdict === "right"}>{fileText(result.summary)}</Verdict>}{" "}
          {step && <LinkButton onClick={show}>Show the step</LinkButton>}
        </p>
        {(task.status.value === "failed" || task.progress.value) && <TaskStatus task={task} doing="Comparing" />}
      </div>
      <Chain id={CHAIN_ID} from={lock} {...{ steps, match }} />
    </section>
  );
}
