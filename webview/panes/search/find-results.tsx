import type { VNode } from "preact";
import { grouped } from "../../../src/core/text/display";
import type { Hit } from "../../../src/protocol";
import { TaskStatus } from "../../components/parts";
import { VirtualList, type ListRow } from "../../components/virtual-list";
import { fileText, offsetText, pathText } from "../../model/text";
import { isPartlyLocked, offsetBase } from "../../state/file";
import { activeHit, goToHit, hitTotal, hitViewport, hits, search } from "../../state/find";

function hitRow({ path, offset, label, excerpt }: Hit): ListRow {
  const at = offsetText(offset, offsetBase.value);
  return {
    attributes: { title: `${fileText(excerpt)}\n${fileText(label)}, at ${at} in ${pathText(path)}` },
    content: (
      <>
        <span class="flat-lead" />
        <span class="row-text">
          <span class="row-name">{fileText(excerpt || label)}</span>{" "}
          <span class="row-summary">
            {excerpt && `${fileText(label)} · `}
            {pathText(path)}
          </span>
        </span>
        <span class="row-end">{at}</span>
      </>
    ),
  };
}

export function FindResults(): VNode {
  const found = hits.value;
  const status = search.status.value;
  return (
    <section class="pane results" aria-label="Search results">
      <div class="pane-bar">
        <h2>Results</h2>
        {status === "done" && found.length < hitTotal.value && (
          <span class="dim">the first {grouped(found.length)}</span>
        )}
        {status === "running" && search.progress.value && (
          <span class="dim">{Math.floor(100 * search.progress.value.fraction)}%</span>
        )}
      </div>
      {status === "failed" && <TaskStatus task={search} doing="Searching" />}
      {status === "done" && isPartlyLocked.value && (
        <p class="list-caption">Unlock the file to search its plaintext.</p>
      )}
      <VirtualList
        label="Results"
        role="listbox"
        viewport={hitViewport}
        size={found.length}
        active={activeHit.value}
        row={(index) => hitRow(found[index] as Hit)}
        onMove={goToHit}
      />
    </section>
  );
}
