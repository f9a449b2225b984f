import type { VNode } from "preact";
import type { LockView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { FindingItem } from "../findings/finding-item";

/** Why a check failed, when a known mistake of writers explains it. */
export function Diagnosis({ lock }: { lock: LockView }): VNode {
  const task = useTask((job) => host.diagnose(job, lock.path), [lock.path]);
  const done = task.status.value === "done";
  const diagnosis = done ? task.result.value : undefined;
  return (
    <section class="diagnosis" aria-label="Diagnosis">
      <h2>Diagnosis</h2>
      <TaskStatus task={task} doing="Trying the mistakes that writers make" onRetry={task.restart} />
      {done && !diagnosis?.findings.length && (
        <p>
          No known mistake of writers explains this
          {lock.state === "locked" && ", so the password or key is probably wrong"}.
        </p>
      )}
      {diagnosis && (
        <ul class="finding-list">
          {diagnosis.findings.map((finding) => (
            <FindingItem finding={finding} />
          ))}
        </ul>
      )}
      {diagnosis?.canOpenAsWritten && !lock.asWritten && (
        <Button
          look="primary"
          label="Open as written"
          hint="Decrypt it by repeating its writer's mistake"
          onClick={() => host.openAsWritten(lock.path)}
        />
      )}
    </section>
  );
}
