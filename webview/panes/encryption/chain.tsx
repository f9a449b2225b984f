import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { counted } from "../../../src/core/text/display";
import type { LogValue, Step } from "../../../src/protocol";
import { BytesLink, CopyButton, LinkButton } from "../../components/parts";
import { byStage, firstDifference } from "../../model/steps";
import { classes, fileText } from "../../model/text";
import { HexValue } from "./hex-value";
import { LogVerdict } from "./log-verdict";
import { Verdict } from "./verdict";

/** The id of the key derivation's chain. */
export const DERIVATION = "derivation";

/** A log may print one value many times. */
const MAX_LINES_AT_STEP = 3;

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
  /** The ids of the steps that were not computed. */
  readonly unreached?: ReadonlySet<string>;
  /** The values in the user's log. */
  readonly logged?: readonly LogValue[];
}

function LoggedLine({ value, step }: { value: LogValue; step: Step }): VNode {
  const { line, verdict, detail, firstDifference: differs } = value;
  const notes = [detail !== step.name && fileText(detail), differs !== undefined && `differs at byte ${differs}`];
  return (
    <div class="step-logged">
      <p>
        <LogVerdict value={value} /> My log, line {line} <span class="dim">{notes.filter(Boolean).join("; ")}</span>
      </p>
      {verdict !== "right" && <HexValue value={value.value} marked={differs} />}
    </div>
  );
}

function StepItem({ step, steps, from, id = "", unreached, logged = [] }: ChainProps & { step: Step }): VNode {
  const { value, spec, formula, link } = step;
  const name = fileText(step.name);
  const find = (wanted: string | undefined): Step | undefined => steps.find((other) => other.id === wanted);
  const inputs = (step.inputs ?? []).flatMap((input) => find(input) ?? []);
  const isReached = !unreached?.has(step.id);
  const expected = isReached ? find(step.mustEqual) : undefined;
  const differs = expected && firstDifference(value, expected.value);
  const lines = logged
    .filter((line) => line.step === step.id)
    .sort((a, b) => Number(a.verdict === "right") - Number(b.verdict === "right"))
    .slice(0, MAX_LINES_AT_STEP);
  return (
    <li class={classes("step", !isReached && "unreached")} id={`${id}-${step.id}`} data-step={step.id} tabIndex={-1}>
      <div class="step-about">
        <span class="step-name">{name}</span>
        <span class="dim">
          {isReached ? counted(value.length / 2, "byte") : "not reached"} · <span class="spec">{spec}</span>
        </span>
      </div>
      <div class="step-body">
        {formula && <p class="formula">{fileText(formula)}</p>}
        {isReached && (
          <div class="step-value">
            <HexValue value={value} marked={lines[0]?.firstDifference ?? differs} />
            <CopyButton text={value} what={name} />
          </div>
        )}
        {lines.map((line) => (
          <LoggedLine value={line} step={step} />
        ))}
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
