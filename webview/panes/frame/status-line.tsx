import type { VNode } from "preact";
import { counted, shorten } from "../../../src/core/text/display";
import { totalLength } from "../../../src/core/bytes/range";
import { Icon } from "../../components/icon";
import { HEX_PAIRS, classes, fileText, offsetText } from "../../model/text";
import { caretFacts, type CaretFacts } from "../../state/caret";
import { copy, notice, offsetBase } from "../../state/file";
import { selection } from "../../state/selection";

function Offset({ name, offset }: { name: string; offset: number }): VNode {
  const text = offsetText(offset, offsetBase.value);
  const other = offsetText(offset, offsetBase.value === "hex" ? "decimal" : "hex");
  return (
    <button type="button" title={`${other}. Click to copy.`} onClick={() => void copy(text, `the ${name} offset`)}>
      {name} <code>{text}</code>
    </button>
  );
}

/** Those that are applied to the byte. The values pane has the steps before them too. */
const LAST_STEPS = 2;

function Cipher({ cipher: { block, stored, plain } }: Required<Pick<CaretFacts, "cipher">>): VNode {
  return (
    <>
      <span>
        stored <code>{HEX_PAIRS[stored]}</code> → plain <code>{HEX_PAIRS[plain]}</code>
      </span>
      {block.steps.slice(-LAST_STEPS).map(({ name, value }) => (
        <button type="button" class="key" title={`${value}\nClick to copy.`} onClick={() => void copy(value, name)}>
          {fileText(name)} <code>{shorten(value, 13)}</code>
        </button>
      ))}
    </>
  );
}

export function StatusLine(): VNode {
  const { stream, ranges = [] } = selection.value ?? {};
  const facts = caretFacts.value;
  const shown = notice.value;
  const pieces = ranges.length > 1 ? ` in ${ranges.length} pieces` : "";
  return (
    <footer class="status">
      <div class={classes("facts", stream?.lock !== undefined && "with-keys")}>
        {facts && stream?.path && <Offset name="stream" offset={facts.offset} />}
        {facts?.fileOffset !== undefined && <Offset name="file" offset={facts.fileOffset} />}
        {facts?.unit && <span>{fileText(facts.unit)}</span>}
        {facts?.block && <span>{fileText(facts.block)}</span>}
        {ranges.length > 0 && <span>{`${counted(totalLength(ranges), "byte")} selected${pieces}`}</span>}
        {ranges.length === 0 && stream && <span>{counted(stream.length, "byte")}</span>}
        {facts?.cipher && <Cipher cipher={facts.cipher} />}
      </div>
      <div class={classes("notice", shown?.failed && "failed")} role="status">
        {shown && <Icon name={shown.failed ? "error" : "check"} class={shown.failed ? "severity-error" : undefined} />}
        {shown?.text}
      </div>
    </footer>
  );
}
