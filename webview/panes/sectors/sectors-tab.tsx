import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { counted, grouped } from "../../../src/core/text/display";
import { totalLength } from "../../../src/core/bytes/range";
import type { Row, SectorState, SpaceView } from "../../../src/protocol";
import { Radios } from "../../components/controls";
import { useAnswer, useTask } from "../../components/hooks";
import { Empty, LinkButton, TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { classes, fileText, pathText } from "../../model/text";
import { goToRow } from "../../state/navigation";
import { selectedStream, selection } from "../../state/selection";
import { Swatch } from "./sector-canvas";
import { SectorMap } from "./sector-map";

const STATES: readonly (readonly [SectorState, string])[] = [
  ["used", "Streams"],
  ["structure", "Tables"],
  ["free", "Free"],
  ["orphaned", "Orphaned"],
  ["shared", "Claimed twice"],
  ["past-end", "Past the end"],
];

const chosenSpace = signal(0);

function Legend({ space }: { space: SpaceView }): VNode {
  return (
    <ul class="legend" aria-label="Legend">
      {STATES.map(([state, name]) => (
        <li class={classes(space.totals[state] === 0 && "dim")}>
          <Swatch owner={{ id: 0, state }} />
          {name} <strong>{grouped(space.totals[state])}</strong>
        </li>
      ))}
    </ul>
  );
}

/** The container's own tables, which the tree has in a folder above its streams. */
async function tablesOf(container: string): Promise<Row[]> {
  const address = (await host.locate({ path: container })).trail.at(-1)?.address ?? [];
  return (await host.rows([...address, 0], 0, 16)).rows.filter((row) => row.kind === "folder");
}

export function SectorsTab(): VNode {
  const path = selection.value?.path ?? "";
  const stream = selectedStream.value;
  const task = useTask(() => host.sectors(path), [path]);
  const view = task.result.value;
  const chain = useAnswer(async () => {
    const found = stream?.path ? await host.chain(stream.path) : undefined;
    return found && { ...found, path };
  }, [stream]);
  const tables = useAnswer(() => view && tablesOf(view.container), [view?.container]);
  useLayoutEffect(() => void (chain && (chosenSpace.value = chain.space)), [chain]);

  if (!view) {
    if (task.status.value !== "done") return <TaskStatus task={task} doing="Mapping sectors" />;
    return <Empty icon="layout">Only a compound file has sectors, and the selection is not in one.</Empty>;
  }
  const spaces = [...view.spaces.entries()].filter(([, { count }]) => count > 0);
  const [index, space] = spaces.find(([at]) => at === chosenSpace.value) ?? spaces[0] ?? [];
  if (index === undefined || !space) return <Empty icon="layout">This compound file has no sectors.</Empty>;
  const runs = chain?.space === index ? chain.runs : undefined;
  return (
    <div class="pane sectors">
      <div class="pane-bar wraps">
        <Radios
          key={spaces.length}
          label="Kind of sector"
          value={String(index)}
          options={Object.fromEntries(spaces.map(([at, { name }]) => [at, name]))}
          onChange={(value) => (chosenSpace.value = Number(value))}
        />
        <span class="dim">
          {grouped(space.count)} × {space.sectorSize} bytes{view.container && ` in ${pathText(view.container)}`}
        </span>
      </div>
      <Legend space={space} />
      <SectorMap key={`${index} ${view.container}`} container={view.container} {...{ index, space, runs }} />
      <div class="sector-notes">
        <p class="chain-note">
          {chain && runs ? (
            <>
              The line is the chain of <strong>{pathText(chain.path)}</strong>:{" "}
              {counted(totalLength(runs), space.name.toLowerCase().replace(/s$/, ""))} in {counted(runs.length, "run")}.
            </>
          ) : (
            "Select a stream in the tree to draw its chain."
          )}
        </p>
        <p class="finding-facts">
          {tables?.map((row) => (
            <LinkButton onClick={() => goToRow(row.address)}>{fileText(row.name)}</LinkButton>
          ))}
        </p>
      </div>
    </div>
  );
}
