import type { VNode } from "preact";
import { counted, grouped } from "../../../src/core/text/display";
import type { OutputBlock, OutputStream } from "../../../src/protocol";
import { useButtonGrid } from "../../components/button-grid";
import { LinkButton } from "../../components/parts";
import { capitalised, fileText, offsetText, pathText } from "../../model/text";
import { attempt, offsetBase } from "../../state/file";
import { goToLocation } from "../../state/navigation";

const STATES: readonly OutputBlock["state"][] = ["right", "partly wrong", "wrong", "missing"];

const classOf = (state: OutputBlock["state"]): string => `output-block ${state.replace(" ", "-")}`;

function titleOf({ name, state, length, wrongBytes }: OutputBlock): string {
  const isCounted = state !== "missing" && wrongBytes > 0;
  const share = isCounted ? `, ${grouped(wrongBytes)} of ${counted(length, "byte")}` : "";
  return fileText(`${capitalised(name)}: ${state}${share}`);
}

function FirstWrong({ stream: { path, firstWrong } }: { stream: OutputStream }): VNode | null {
  if (!firstWrong) return null;
  const { offset, outputOffset, block } = firstWrong;
  const at = (place: number): string => offsetText(place, offsetBase.value);
  return (
    <p class="first-wrong">
      First wrong byte, in {fileText(block)}:{" "}
      <LinkButton hint="Show what it should be" onClick={() => goToLocation({ path, offset, length: 1 })}>
        {pathText(path)} at {at(offset)}
      </LinkButton>
      {outputOffset !== offset && <span class="dim"> ({at(outputOffset)} in my output)</span>}
    </p>
  );
}

/** Which segments or blocks of one stream an output has right. */
export function OutputBlocks({ stream }: { stream: OutputStream }): VNode {
  const { path, blocks } = stream;
  const grid = useButtonGrid(blocks.length);
  return (
    <div class="stack">
      <FirstWrong stream={stream} />
      <div class="output-blocks" role="group" aria-label={`Blocks of ${pathText(path)}`} {...grid.events}>
        {blocks.map((block, index) => (
          <button
            type="button"
            class={classOf(block.state)}
            title={titleOf(block)}
            tabIndex={grid.tabIndexOf(index)}
            onClick={() => void attempt(() => goToLocation({ path, offset: block.offset, length: block.length }))}
          />
        ))}
      </div>
      <p class="inline-legend">
        <span class="dim">{pathText(path)}:</span>
        {STATES.map((state) => {
          const count = blocks.filter((block) => block.state === state).length;
          return (
            count > 0 && (
              <span>
                <span class={classOf(state)} /> {count} {state}
              </span>
            )
          );
        })}
      </p>
    </div>
  );
}
