import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { LockView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { useFocusTarget } from "../../components/hooks";
import { fileText } from "../../model/text";
import { checkMyOutput } from "../../state/encryption";
import type { MyOutput } from "../../state/my-output";
import { focusRequest } from "../../state/view";
import { CheckOutcome } from "./mistakes";
import { OutputBlocks } from "./output-blocks";

/** Sets what the user's own decryptor wrote beside the plaintext. */
export function OutputCheck({ output, lock }: { output: MyOutput; lock: LockView }): VNode {
  const { check } = output;
  const name = output.name.value;
  const result = check.result.value;
  const ref = useFocusTarget<HTMLElement>("output");
  const isAsked = focusRequest.value === "output";
  useLayoutEffect(() => void (isAsked && ref.current?.scrollIntoView({ block: "center" })), [isAsked]);
  return (
    <section class="stack" aria-label="Check my output" tabIndex={-1} ref={ref}>
      <h2>Check my output</h2>
      <div class="actions">
        <Button label={name === undefined ? "Choose my output…" : "Choose another…"} onClick={checkMyOutput} />
        {name !== undefined && <Button label="Stop checking" onClick={() => output.stop()} />}
      </div>
      {name === undefined ? (
        <p class="dim">
          Compares the file that your decryptor made with the plaintext.
          {lock.state === "locked" && " This file has to be unlocked first."}
        </p>
      ) : (
        <p>
          <strong>{fileText(name)}</strong> <span class="dim">is checked again whenever it is written.</span>
        </p>
      )}
      <CheckOutcome task={check} doing="Checking the output" />
      {result?.streams.map((stream) => (
        <OutputBlocks key={stream.path} stream={stream} />
      ))}
    </section>
  );
}
