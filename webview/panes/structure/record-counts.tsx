import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted, grouped, sizeText } from "../../../src/core/text/display";
import type { RecordCount } from "../../../src/protocol";
import { useTask } from "../../components/hooks";
import { TaskStatus } from "../../components/parts";
import { VirtualList, type ListRow } from "../../components/virtual-list";
import { host } from "../../host";
import { fileText, pathText } from "../../model/text";
import { Viewport } from "../../model/viewport";
import { idText } from "./structure-row";

export function RecordCounts({ path, onChoose }: { path: string; onChoose(name: string): void }): VNode {
  const viewport = useMemo(() => new Viewport(), [path]);
  const [active, setActive] = useState(-1);
  const task = useTask((job) => host.recordCounts(job, path), [path]);
  if (task.status.value !== "done") return <TaskStatus task={task} doing="Counting" />;

  const counts = task.result.value ?? [];
  const total = counts.reduce((sum, { count }) => sum + count, 0);
  const choose = (index: number): void => onChoose(counts[index]?.name ?? "");
  const row = (index: number): ListRow => {
    const { name, id, count, bytes } = counts[index] as RecordCount;
    return {
      attributes: { onClick: () => choose(index), title: `List the ${fileText(name)} records` },
      content: (
        <>
          <span class="count-bar" style={{ width: `${(100 * count) / (counts[0]?.count ?? 1)}%` }} />
          <span class="flat-lead" />
          <span class="row-text">
            <span class="row-name">{fileText(name)}</span>{" "}
            {id !== undefined && <span class="row-summary">{idText(id)}</span>}
          </span>
          <span class="row-count">{grouped(count)}</span>
          <span class="row-end row-size">{sizeText(bytes)}</span>
        </>
      ),
    };
  };
  return (
    <>
      <p class="list-caption" role="status">
        {counted(total, "record")} of {counted(counts.length, "type")} in {pathText(path)}
      </p>
      <VirtualList
        {...{ viewport, active, row }}
        label="Record types"
        role="listbox"
        size={counts.length}
        onMove={setActive}
        onOpen={choose}
      />
    </>
  );
}
