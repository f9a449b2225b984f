import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { EncryptionView, LogValue, Step } from "../../../src/protocol";
import { useButtonGrid } from "../../components/button-grid";
import { useSize } from "../../components/hooks";
import { Icon } from "../../components/icon";
import { PLAINTEXT, diagramNodes, type DiagramNode } from "../../model/diagram/graph";
import { NODE_HEIGHT, layOut, pathOf, type Edge } from "../../model/diagram/layout";
import { fileStates, logMarks, type FileState, type LogState } from "../../model/diagram/states";
import { classes, fileText } from "../../model/text";
import { focusRequest } from "../../state/view";
import { DERIVATION, showStep } from "./chain";
import { LOG_ICONS, LOG_MEANINGS } from "./log-verdict";

const FILE_STATES: Record<FileState, { icon: string; meaning: string }> = {
  right: { icon: "pass-filled", meaning: "a check of the file confirms it" },
  wrong: { icon: "error", meaning: "it fails a check of the file" },
  "not confirmed": { icon: "question", meaning: "no check of the file shows whether it is right" },
  "not reached": { icon: "circle-slash", meaning: "the derivation stopped before it" },
};

const classOf = (state: string): string => state.replace(" ", "-");

function StateIcon({ state }: { state: FileState }): VNode {
  return <Icon name={FILE_STATES[state].icon} class={`state-icon ${classOf(state)}`} />;
}

function LogTag({ state }: { state: LogState }): VNode {
  return <span class={`log-tag ${state}`}>log: {state}</span>;
}

function Legend({ file, log }: { file: ReadonlySet<FileState>; log: ReadonlySet<LogState> }): VNode {
  return (
    <p class="inline-legend">
      <span class="dim">By the file's checks:</span>
      {(Object.keys(FILE_STATES) as FileState[])
        .filter((state) => file.has(state))
        .map((state) => (
          <span title={FILE_STATES[state].meaning}>
            <StateIcon state={state} /> {state}
          </span>
        ))}
      {log.has("follows") && (
        <span class="legend-line">
          <LogTag state="follows" /> {LOG_MEANINGS.follows}
        </span>
      )}
    </p>
  );
}

/** The sign on the line between two values that have to be equal. */
function Sign({ edge, state }: { edge: Edge; state: FileState | undefined }): VNode {
  const [[x1, y1] = [0, 0], [x2, y2] = [0, 0]] = edge.points.slice(-2);
  return (
    <text x={(x1 + x2) / 2} y={(y1 + y2) / 2} class={state && classOf(state)}>
      {state === "wrong" ? "≠" : state === "right" ? "=" : "=?"}
    </text>
  );
}

function titleOf({ id, label, steps }: DiagramNode, file: FileState, log: LogState | undefined): string {
  const lines = [`${label}: ${FILE_STATES[file].meaning}.`];
  if (log) lines.push(`In my log: ${LOG_MEANINGS[log]}.`);
  if (steps.length > 1) lines.push(`Steps: ${steps.map(({ name }) => name).join("; ")}.`);
  if (id === PLAINTEXT) lines.push("Leads to Check my output.");
  return lines.map((line) => fileText(line)).join("\n");
}

interface DiagramProps {
  readonly view: EncryptionView;
  /** With those that were not reached. */
  readonly steps: readonly Step[];
  readonly unreached: ReadonlySet<string>;
  readonly logged: readonly LogValue[];
}

/** The derivation on one screen. A node shows the file's verdict as an icon, and the log's as a tag. */
export function Diagram({ view, steps, unreached, logged }: DiagramProps): VNode {
  const [ref, { width }] = useSize();
  const isWhole = view.state === "unlocked" || view.unreached !== undefined;
  const nodes = useMemo(() => diagramNodes(steps, isWhole), [steps, isWhole]);
  const { boxes, edges, height } = useMemo(() => layOut(nodes, width), [nodes, width]);
  const marks = useMemo(() => logMarks(nodes, logged), [nodes, logged]);
  const states = fileStates(nodes, unreached, view);
  const grid = useButtonGrid(boxes.length);
  const [pointed, setPointed] = useState<string>();
  const go = (id: string): void => {
    if (id === PLAINTEXT) focusRequest.value = "output";
    else showStep(DERIVATION, marks.get(id)?.step ?? id);
  };
  return (
    <>
      <div
        class="diagram"
        role="group"
        aria-label="Diagram of the steps"
        ref={ref}
        style={{ height: `${height}px` }}
        {...grid.events}
      >
        <svg width={width} height={height} aria-hidden="true">
          {edges.map((edge) => (
            <path
              d={pathOf(edge)}
              class={classes(
                edge.isComparison && "comparison",
                states.get(edge.to) === "not reached" && "not-reached",
                (edge.from === pointed || edge.to === pointed) && "pointed",
              )}
            />
          ))}
          {edges.map((edge) => edge.isComparison && <Sign edge={edge} state={states.get(edge.to)} />)}
        </svg>
        {boxes.map(({ node, left, top, width }, index) => {
          const file = states.get(node.id) ?? "not confirmed";
          const log = marks.get(node.id)?.state;
          // With a log, green is kept for what the log has right.
          const look = file === "wrong" ? file : (log ?? (marks.size > 0 && file === "right" ? "unlogged" : file));
          const label = fileText(node.label);
          return (
            <button
              key={node.id}
              type="button"
              class={`diagram-node ${classOf(look)}`}
              style={{ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${NODE_HEIGHT}px` }}
              data-node={node.id}
              aria-label={`${label}: ${file}${log ? `; log: ${log}` : ""}`}
              title={titleOf(node, file, log)}
              tabIndex={grid.tabIndexOf(index)}
              onClick={() => go(node.id)}
              onPointerEnter={() => setPointed(node.id)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(node.id)}
              onBlur={() => setPointed(undefined)}
            >
              {log && file === "right" ? <Icon name={LOG_ICONS[log]} class="state-icon" /> : <StateIcon state={file} />}
              <span class="node-label">{label}</span>
              {log && <LogTag state={log} />}
            </button>
          );
        })}
      </div>
      <Legend file={new Set(states.values())} log={new Set([...marks.values()].map(({ state }) => state))} />
    </>
  );
}
