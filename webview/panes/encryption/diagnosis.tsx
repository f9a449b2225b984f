import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { LockView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { checksOf } from "../../state/encryption";
import { Mistakes, SearchDeeper } from "./mistakes";

/** Why a check failed, as far as that can be shown. */
export function Diagnosis({ lock }: { lock: LockView }): VNode {
  const task = checksOf(lock.path).diagnosis;
  const status = task.usual.status.value;
  useLayoutEffect(() => {
    if (task.usual.status.peek() === "idle") task.start();
  });
  const { findings = [], unexplained, canOpenAsWritten } = task.result.value ?? {};
  return (
    <section class="diagnosis stack" aria-label="Diagnosis">
      <h2>Diagnosis</h2>
      <TaskStatus task={task.usual} doing="Trying the mistakes that writers make" onRetry={task.start} />
      <Mistakes findings={findings} />
      {unexplained && <p class="unexplained">{fileText(unexplained)}</p>}
      {status === "done" && !unexplained && !findings.length && <p>No mistake that was tried explains this.</p>}
      <SearchDeeper task={task} />
      {canOpenAsWritten && !lock.asWritten && (
        <div class="actions">
          <Button
            look="primary"
            label="Open as written"
            hint="Decrypt it by repeating its writer's mistake"
            onClick={() => host.openAsWritten(lock.path)}
          />
        </div>
      )}
    </section>
  );
}
