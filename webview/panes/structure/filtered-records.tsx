import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../../src/core/text/display";
import type { Row } from "../../../src/protocol";
import { useTask } from "../../components/hooks";
import { TaskStatus } from "../../components/parts";
import { VirtualTree } from "../../components/virtual-tree";
import { host } from "../../host";
import { offsetText, pathText } from "../../model/text";
import { Tree } from "../../model/tree";
import { Viewport } from "../../model/viewport";
import { offsetBase } from "../../state/file";
import { chooseAddress } from "../../state/navigation";
import { newJob } from "../../state/task";
import { structureRow } from "./structure-row";

export function FilteredRecords({ path, text }: { path: string; text: string }): VNode {
  const viewport = useMemo(() => new Viewport(), [path, text]);
  const task = useTask(
    (job) =>
      Tree.open<Row>({
        load: (_parent, start, count) => host.filter(start === 0 ? job : newJob(), path, text, start, count),
        expandable: () => false,
      }),
    [path, text],
  );
  const tree = task.result.value;
  return (
    <>
      {tree && (
        <p class="list-caption" role="status">
          {counted(tree.size, "record")} in {pathText(path)}
        </p>
      )}
      {(!tree || task.progress.value) && <TaskStatus task={task} doing="Filtering" />}
      {tree && (
        <VirtualTree
          {...{ tree, viewport }}
          label="Matching records"
          focusName="tree"
          row={(row) =>
            structureRow(row, <span class="flat-lead" />, offsetText(row.ranges[0]?.[0] ?? 0, offsetBase.value))
          }
          onSelect={([row]) => row && void chooseAddress(row.address)}
        />
      )}
    </>
  );
}
