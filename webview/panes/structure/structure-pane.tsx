import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Button, TextField } from "../../components/controls";
import { Empty } from "../../components/parts";
import { VirtualTree } from "../../components/virtual-tree";
import { pathText } from "../../model/text";
import { chooseRow } from "../../state/navigation";
import { selectedStream } from "../../state/selection";
import { structureTree } from "../../state/structure-tree";
import { focusRequest, treeViewport } from "../../state/view";
import { FilteredRecords } from "./filtered-records";
import { RecordCounts } from "./record-counts";
import { structureRow } from "./structure-row";

export function StructurePane(): VNode {
  const [filter, setFilter] = useState("");
  const [counting, setCounting] = useState(false);
  const tree = structureTree.value;
  const path = selectedStream.value?.path;
  const filtering = filter.trim() !== "";

  const filterBy = (text: string): void => {
    setFilter(text);
    setCounting(false);
  };
  const showList = (text: string): void => {
    filterBy(text);
    focusRequest.value = "tree";
  };
  const showTree = (): void => showList("");

  const list = (): VNode | undefined => {
    if (!counting && !filtering) {
      const props = { viewport: treeViewport, row: structureRow, onSelect: chooseRow };
      return tree && <VirtualTree label="Structure" focusName="tree" tree={tree} {...props} />;
    }
    if (path === undefined) return <Empty>Select a stream to list its records.</Empty>;
    if (counting) return <RecordCounts path={path} onChoose={(name) => showList(`=${name}`)} />;
    return <FilteredRecords path={path} text={filter} />;
  };

  return (
    <section class="pane structure" aria-label="Structure" onKeyDown={({ key }) => key === "Escape" && showTree()}>
      <div class="pane-bar">
        <TextField
          label="Filter records"
          placeholder={path === undefined ? undefined : `Filter records in ${pathText(path).split("/").at(-1)}`}
          value={filter}
          onInput={filterBy}
          onEnter={() => (focusRequest.value = "tree")}
        />
        <Button icon="graph" label="Count by type" pressed={counting} onClick={() => setCounting(!counting)} />
        {counting || filtering ? (
          <Button key="tree" icon="clear-all" label="Back to the tree" onClick={showTree} />
        ) : (
          <Button key="collapse" icon="collapse-all" label="Collapse all" onClick={() => tree?.collapseAll()} />
        )}
      </div>
      {list()}
    </section>
  );
}
