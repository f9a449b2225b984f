import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { counted } from "../../../src/core/text/display";
import type { LogValue, Step } from "../../../src/protocol";
import { BytesLink, CopyButton, LinkButton } from "../../components/parts";
import { byStage, firstDifference } from "../../model/steps";
import { classes, fileText } from "../../model/text";
import { Verdict } from "./verdict";

/** In groups of four bytes that are set apart by margins, so that selected text pastes as plain hex. */
function HexValue({ value, marked }: { value: string; marked?: number }): VNode {
  const group = (digits: string, index: number): VNode => {
    const at = 2 * (marked ?? -1) - 8 * index;
    if (at < 0 || at >= digits.length) return <span>{digits}</span>;
    return (
      <span>
        {digits.slice(0, at)}
        <mark>{digits.slice(at, at + 2)}</mark>
        {digits.slice(at + 2)}
      </span>
    );
  };
  return <code class="hex-value">{value.match(/.{1,8}/g)?.map(group) ?? "(no bytes)"}</code>;
}

/** Brings a step into view and focuses it. */
export function showStep(chain: string, step: string): void {
  const element = document.getElementById(`${chain}-${step}`);
  element?.scrollIntoView({ block: "center" });
  element?.focus({ preventScroll: true });
}

interface ChainProps {
  readonly steps: readonly Step[];
  /** The stream that a link without a path lies in. */
  readonly from: string;
  readonly id?: string;
  readonly match?: LogValue;
}

function StepItem({ step, steps, from, id = "", match }: ChainProps & { step: Step }): VNode {
  const { value, spec, formula, link } = step;
  const name = fileText(step.name);
  const find = (wanted: string | undefined): Step | undefined => steps.find((other) => other.id === wanted);
  const inputs = (step.inputs ?? []).flatMap((input) => find(input) ?? []);
  const expected = find(step.mustEqual);
  const differs = expected && firstDifference(value, expected.value);
  const matched = match?.step === step.id ? match : undefined;
  return (
    <li class={classes("step", matched && "matched")} id={`${id}-${step.id}`} data-step={step.id} tabIndex={-1}>
      <div class="step-about">
        <span class="step-name">{name}</span>
        <span class="dim">
          {counted(value.length / 2, "byte")} · <span class="spec">{spec}</span>
        </span>
      </div>
      <div class="step-body">
        {formula && <p class="formula">{fileText(formula)}</p>}
        <div class="step-value">
          <HexValue value={value} marked={matched?.firstDifference ?? differs} />
          <CopyButton text={value} what={name} />
        </div>
        {expected && (
          <div class="step-expected">
            <Verdict good={differs === undefined}>
              {`${differs === undefined ? "Equals" : `Differs at byte ${differs} from`} “${fileText(expected.name)}”`}
            </Verdict>
            <div class="step-value">
              <HexValue value={expected.value} marked={differs} />
            </div>
          </div>
        )}
        {(inputs.length > 0 || link) && (
          <p class="inputs">
            <span class="dim">from</span>
            {link && <BytesLink link={link} from={from} />}
            {inputs.map((input) => (
              <LinkButton hint={input.value} onClick={() => showStep(id, input.id)}>
                {fileText(input.name)}
              </LinkButton>
            ))}
          </p>
        )}
      </div>
    </li>
  );
}

/** A derivation, step by step. */
export function Chain(props: ChainProps): VNode {
  const own = useId();
  return (
    <div class="chain">
      {byStage(props.steps).map(({ stage, steps }) => (
        <>
          {stage && <h3>{fileText(stage)}</h3>}
          <ol>
            {steps.map((step) => (
              <StepItem key={step.id} {...props} id={props.id ?? own} step={step} />
            ))}
          </ol>
        </>
      ))}
    </div>
  );
}
