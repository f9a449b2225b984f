import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { GoToKind } from "../../../src/protocol";
import { Button, Dropdown, TextField } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { goToTarget } from "../../model/go-to-target";
import { offsetBase } from "../../state/file";
import { goToOpen } from "../../state/find";
import { goToLocation } from "../../state/navigation";
import { selection } from "../../state/selection";
import { focusRequest } from "../../state/view";

const KINDS: Record<GoToKind, string> = {
  offset: "Stream offset",
  fileOffset: "File offset",
  sector: "Sector",
  record: "Record number",
  name: "Cell",
};

const EXAMPLES: Record<GoToKind, string> = {
  offset: "0x1A3A or 6714, or a cell: Sheet1!B3",
  fileOffset: "0x1C3A or 7226",
  sector: "13 or 0xD",
  record: "Counted from 0 in this stream",
  name: "Sheet1!B3",
};

const kind = signal<GoToKind>("offset");
const typed = signal("");

function close(): void {
  goToOpen.value = false;
  focusRequest.value = "hex";
}

export function GoToBar(): VNode {
  const task = useTask<unknown>(undefined, []);
  const go = (): void =>
    void task.start(async (job) => {
      const [meant, target] = goToTarget(kind.value, typed.value, offsetBase.value);
      await goToLocation(await host.goTo(job, meant, target, selection.peek()?.path ?? ""));
      close();
    });
  const change = (apply: () => unknown): void => {
    apply();
    task.reset();
  };
  return (
    <div class="bar go-to" role="search" aria-label="Go to" onKeyDown={({ key }) => key === "Escape" && close()}>
      <Dropdown
        label="Kind of place"
        value={kind.value}
        options={KINDS}
        onChange={(chosen) => change(() => (kind.value = chosen))}
      />
      <TextField
        label="Go to"
        focusName="goTo"
        placeholder={EXAMPLES[kind.value]}
        value={typed.value}
        onInput={(text) => change(() => (typed.value = text))}
        onEnter={go}
      />
      <Button look="primary" label="Go" onClick={go} />
      <TaskStatus task={task} doing="Looking" />
      <div class="tools">
        <Button icon="close" label="Close" shortcut="Escape" onClick={close} />
      </div>
    </div>
  );
}
