import type { VNode } from "preact";
import { counted, grouped } from "../../../src/core/text/display";
import { Button, Dropdown, Spinner, TextField } from "../../components/controls";
import {
  activeHit,
  changeSearch,
  closeFind,
  findForm,
  hitTotal,
  hits,
  search,
  stepThroughHits,
} from "../../state/find";

const EXAMPLES = {
  text: "Text in Latin-1, UTF-8 or UTF-16",
  hex: "Bytes, such as 09 08 ?? 00",
  record: "A record's name or id, such as BOF or 0x0809",
  value: "A field's value",
};

function countText(): string {
  const status = search.status.value;
  if (status === "idle" || status === "failed") return "";
  if (hitTotal.value === 0 && status === "done") return "No results";
  const total =
    activeHit.value < 0
      ? counted(hitTotal.value, "result")
      : `${grouped(activeHit.value + 1)} of ${grouped(hitTotal.value)}`;
  return status === "cancelled" ? `${total}, cancelled` : total;
}

export function FindBar(): VNode {
  const { mode, text, matchCase, scope } = findForm.value;
  const running = search.status.value === "running";
  const none = hits.value.length === 0;
  return (
    <div
      class="bar find"
      role="search"
      aria-label="Find"
      aria-busy={running}
      onKeyDown={({ key }) => key === "Escape" && closeFind()}
    >
      <Dropdown
        label="What to find"
        value={mode}
        options={{ text: "Text", hex: "Hex", record: "Record", value: "Field value" }}
        onChange={(chosen) => changeSearch({ mode: chosen })}
      />
      <TextField
        label="Find"
        focusName="find"
        placeholder={EXAMPLES[mode]}
        value={text}
        onInput={(typed) => changeSearch({ text: typed })}
        onEnter={({ shiftKey }) => stepThroughHits(shiftKey ? -1 : 1)}
      />
      <Button
        icon="case-sensitive"
        label="Match case"
        pressed={matchCase}
        disabled={mode === "hex"}
        onClick={() => changeSearch({ matchCase: !matchCase })}
      />
      <Dropdown
        label="Where to look"
        value={scope}
        options={{ file: "Whole file", stream: "This stream" }}
        onChange={(chosen) => changeSearch({ scope: chosen })}
      />
      <span class="count" role="status">
        {countText()}
      </span>
      <div class="tools">
        {running && <Spinner />}
        {running && <Button icon="search-stop" label="Cancel the search" onClick={() => search.cancel()} />}
        <Button
          icon="arrow-up"
          label="Previous result"
          shortcut="Shift+Enter"
          disabled={none}
          onClick={() => stepThroughHits(-1)}
        />
        <Button
          icon="arrow-down"
          label="Next result"
          shortcut="Enter"
          disabled={none}
          onClick={() => stepThroughHits(1)}
        />
        <Button icon="close" label="Close" shortcut="Escape" onClick={closeFind} />
      </div>
    </div>
  );
}
