import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Extents } from "../../../src/core/bytes/range";
import type { Range } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { moveAmongButtons, useAnswer } from "../../components/hooks";
import { host } from "../../host";
import { readingsOf, type Reading } from "../../model/readings";
import { fileText, offsetText, spacedHex } from "../../model/text";
import { caretFacts } from "../../state/caret";
import { copy, offsetBase } from "../../state/file";
import { selection, shownView, type Selection } from "../../state/selection";

const AFTER_CARET = 32;
const MAX_READ_LENGTH = 256;
const SIDE_BY_SIDE = 8;

const littleEndian = signal(true);

/** From a lone caret on, or else the start of what is selected. */
function rangesToRead({ kind, caret, ranges, stream }: Selection): Range[] {
  if (!stream || caret === undefined) return [];
  if (kind === "byte") return [[caret, Math.min(AFTER_CARET, stream.length - caret)]];
  return new Extents(ranges).map(0, MAX_READ_LENGTH);
}

function Readings({ readings }: { readings: readonly Reading[] }): VNode {
  return (
    <dl class="readings">
      {readings.map(([type, value]) => (
        <div key={type}>
          <dt>{fileText(type)}</dt>
          <dd>
            <button
              type="button"
              tabIndex={-1}
              title={`${fileText(type)}: ${fileText(value)}\nClick to copy.`}
              onClick={() => void copy(value, type)}
            >
              {fileText(value.replace(/\p{Cc}/gu, "·"))}
            </button>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The selection read as each common type, and how its first byte is decrypted. */
export function ValuesPane(): VNode {
  const now = selection.value;
  const ranges = now ? rangesToRead(now) : [];
  const read = useAnswer(async () => {
    if (!now || ranges.length === 0) return undefined;
    const decrypted = now.stream?.state === "decrypted";
    const [plain, stored] = await Promise.all([
      host.read(now.path, ranges, false),
      decrypted && host.read(now.path, ranges, true),
    ]);
    return { offset: ranges[0]?.[0] ?? 0, plain, stored: stored || plain };
  }, [now?.stream, ranges.join()]);
  const facts = caretFacts.value;
  const ciphertext = facts?.block === "encrypted" || (shownView.value === "stored" && facts?.cipher);
  return (
    <section class="pane values" aria-label="Values">
      <div class="pane-bar">
        <h2>
          {read ? `${ciphertext ? "Ciphertext" : "Values"} at ${offsetText(read.offset, offsetBase.value)}` : "Values"}
        </h2>
        <Button
          look="tool"
          label={littleEndian.value ? "Little-endian" : "Big-endian"}
          hint="Change the byte order"
          onClick={() => (littleEndian.value = !littleEndian.value)}
        />
      </div>
      <div
        class="scrolls"
        tabIndex={0}
        role="group"
        aria-label="The selection as each type"
        onKeyDown={moveAmongButtons}
      >
        {!read && <p class="list-caption">Select a byte or a field.</p>}
        {read && facts?.cipher && (
          <div class="block">
            <h3>{fileText(facts.cipher.block.name)}</h3>
            <Readings
              readings={[
                ["Stored", spacedHex(read.stored.subarray(0, SIDE_BY_SIDE))],
                ["Plain", spacedHex(read.plain.subarray(0, SIDE_BY_SIDE))],
              ]}
            />
          </div>
        )}
        {read && (
          <Readings
            readings={readingsOf(shownView.value === "stored" ? read.stored : read.plain, littleEndian.value)}
          />
        )}
        {read && facts?.cipher && (
          <div class="block-steps">
            <Readings readings={facts.cipher.block.steps.map(({ name, value }) => [name, value])} />
          </div>
        )}
      </div>
    </section>
  );
}
