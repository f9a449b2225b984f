import type { VNode } from "preact";
import { counted } from "../../../src/core/text/display";
import type { LogValue, Step } from "../../../src/protocol";
import { TextArea } from "../../components/controls";
import { LinkButton } from "../../components/parts";
import { fileText } from "../../model/text";
import type { MyLog } from "../../state/my-log";
import { DERIVATION, showStep } from "./chain";
import { LogVerdict } from "./log-verdict";
import { CheckOutcome } from "./mistakes";

const MAX_ROWS = 200;
/** Of a line's text before its value, the end says most. */
const MAX_LABEL_LENGTH = 200;

/** The first rows, and the first wrong value wherever it is. */
function shownValues(values: readonly LogValue[]): readonly LogValue[] {
  const firstWrong = values.findIndex(({ verdict }) => verdict === "wrong");
  return values.filter((_, index) => index < MAX_ROWS || index === firstWrong);
}

function Row({ value, steps }: { value: LogValue; steps: readonly Step[] }): VNode {
  const step = steps.find(({ id }) => id === value.step);
  const label = fileText(value.label.slice(-MAX_LABEL_LENGTH));
  const detail = fileText(value.detail);
  return (
    <tr data-line={value.line}>
      <td class="dim">{value.line}</td>
      <td class="log-label" title={label}>
        <bdi>{label}</bdi>
      </td>
      <td>
        <LogVerdict value={value} />
      </td>
      <td>
        {step ? (
          <LinkButton hint="Show the step" onClick={() => showStep(DERIVATION, step.id)}>
            {detail}
          </LinkButton>
        ) : (
          detail
        )}
      </td>
    </tr>
  );
}

function Lines({ values, steps }: { values: readonly LogValue[]; steps: readonly Step[] }): VNode {
  const shown = shownValues(values);
  return (
    <div class="log-lines" tabIndex={0} role="group" aria-label="The values in my log">
      <table>
        <thead>
          <tr>
            {["Line", "Text", "Verdict", "Step"].map((name) => (
              <th scope="col">{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((value) => (
            <Row value={value} steps={steps} />
          ))}
        </tbody>
      </table>
      {shown.length < values.length && <p class="dim">And {counted(values.length - shown.length, "more value")}.</p>}
    </div>
  );
}

/** Sets what the user's own code printed beside the steps. */
export function LogCheck({ log, steps }: { log: MyLog; steps: readonly Step[] }): VNode {
  const { check, text, setText } = log;
  const result = check.result.value;
  return (
    <section class="stack" aria-label="Check my log">
      <h2>Check my log</h2>
      <TextArea
        label="My log"
        placeholder="Paste one value or a whole debug log from your own code: hex, base64, byte arrays, b'…'. It is never stored."
        value={text.value}
        onInput={setText}
      />
      <CheckOutcome task={check} doing="Checking the log" />
      {result && result.values.length > 0 && <Lines values={result.values} steps={steps} />}
    </section>
  );
}
