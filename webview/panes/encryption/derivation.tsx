import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { EncryptionView, LockView, LogValue } from "../../../src/protocol";
import { withUnreached } from "../../model/steps";
import { checksOf } from "../../state/encryption";
import { Chain, DERIVATION } from "./chain";
import { Diagram } from "./diagram";
import { LogCheck } from "./log-check";
import { OutputCheck } from "./output-check";

const NO_VALUES: readonly LogValue[] = [];

interface DerivationProps {
  readonly lock: LockView;
  readonly view: EncryptionView;
  /** Shown between the diagram and the list of steps. */
  readonly children: ComponentChildren;
}

/** The diagram, the checks of the user's own code, and the steps. */
export function Derivation({ lock, view, children }: DerivationProps): VNode {
  const { log, output } = checksOf(lock.path);
  const { steps, unreached } = useMemo(() => withUnreached(view.steps, view.unreached), [view]);
  const logged = log.check.result.value?.values ?? NO_VALUES;
  return (
    <>
      <div class="derivation">
        <section class="stack" aria-label="Key derivation">
          <h2>Key derivation</h2>
          {lock.asWritten && <p class="dim">These steps repeat the writer's mistake.</p>}
          <Diagram {...{ view, steps, unreached, logged }} />
        </section>
        <div class="my-code">
          <LogCheck log={log} steps={steps} />
          <OutputCheck output={output} lock={lock} />
        </div>
      </div>
      {children}
      <section aria-label="Steps">
        <h2>Steps</h2>
        <Chain id={DERIVATION} from={lock.path} {...{ steps, unreached, logged }} />
      </section>
    </>
  );
}
