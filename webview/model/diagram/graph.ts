import type { Step } from "../../../src/protocol";
import { byStage } from "../steps";

/** The id of the node for the decrypted data, which is no step. */
export const PLAINTEXT = "plaintext";

/** A box of the diagram: one step, or several folded into one. */
export interface DiagramNode {
  /** That of its last step. */
  readonly id: string;
  readonly label: string;
  readonly stage: string | undefined;
  /** In their order. */
  readonly steps: readonly Step[];
  /** The ids of the nodes that it is computed from. */
  readonly inputs: readonly string[];
  /** The id of the node that it has to equal. */
  readonly mustEqual?: string;
}

/** A run of this many numbered steps is a loop. */
const MIN_LOOP_STEPS = 3;

const isStored = ({ steps, inputs }: DiagramNode): boolean => !inputs.length && steps.every(({ link }) => link);

const usersOf = (nodes: readonly DiagramNode[], { id }: DiagramNode): DiagramNode[] =>
  nodes.filter(({ inputs }) => inputs.includes(id));

const isCompared = (nodes: readonly DiagramNode[], { id, mustEqual }: DiagramNode): boolean =>
  mustEqual !== undefined || nodes.some((other) => other.mustEqual === id);

export const withoutNumbers = (text: string): string => text.replace(/\d+/g, "#");

/** One node for each step. A node refers only to earlier ones, so the graph has no cycle. */
function nodesOf(steps: readonly Step[]): DiagramNode[] {
  const nodes: DiagramNode[] = [];
  const isKnown = (id: string | undefined): boolean => nodes.some((node) => node.id === id);
  for (const { stage, steps: group } of byStage(steps)) {
    for (const [index, step] of group.entries()) {
      const { id, name, link, mustEqual } = step;
      if (isKnown(id)) continue;
      const inputs = [...new Set(step.inputs)].filter(isKnown);
      // A loop records only its first and last rounds, so the round after the gap has no recorded input.
      const before = group[index - 1];
      if (!inputs.length && !link && before && withoutNumbers(before.id) === withoutNumbers(id)) inputs.push(before.id);
      nodes.push({ id, label: name, stage, steps: [step], inputs, ...(isKnown(mustEqual) && { mustEqual }) });
    }
  }
  return nodes;
}

/**
 * The keys and IVs that decrypt the data: the results of each stage that only checks build on. A check is a stage that
 * compares what it makes from the results of others.
 */
function plaintextInputs(nodes: readonly DiagramNode[]): string[] {
  const inStage = (stage: string | undefined): DiagramNode[] => nodes.filter((node) => node.stage === stage);
  const usersOutside = (node: DiagramNode): DiagramNode[] =>
    usersOf(nodes, node).filter(({ stage }) => stage !== node.stage);
  const isCheck = (stage: string | undefined): boolean =>
    inStage(stage).some(({ mustEqual }) => mustEqual) && nodes.flatMap(usersOutside).some((n) => n.stage === stage);
  const isLast = (stage: string | undefined): boolean =>
    !isCheck(stage) &&
    inStage(stage)
      .flatMap(usersOutside)
      .every((user) => isCheck(user.stage));
  const isResult = (node: DiagramNode): boolean =>
    !isStored(node) &&
    !isCompared(nodes, node) &&
    usersOf(nodes, node).every((user) => user.stage !== node.stage || user.mustEqual);
  return nodes.filter((node) => isLast(node.stage) && isResult(node)).map(({ id }) => id);
}

/** The label of the two as one node, if `first` should be folded into `second`. */
type Fold = (first: DiagramNode, second: DiagramNode, nodes: readonly DiagramNode[]) => string | undefined;

const feedsOnly = (first: DiagramNode, second: DiagramNode, nodes: readonly DiagramNode[]): boolean =>
  second.inputs.includes(first.id) && usersOf(nodes, first).length === 1;

/** A value from the file that one step decrypts. Those that the derivation starts from keep their nodes. */
const storedInput: Fold = (first, second, nodes) =>
  isStored(first) && first.stage !== nodes[0]?.stage && second.inputs.length > 1 && feedsOnly(first, second, nodes)
    ? second.label
    : undefined;

/** Steps in a line without branches, such as the rounds of a loop. */
const run: Fold = (first, second, nodes) => {
  if (first.inputs.length !== 1 || second.inputs.length !== 1) return undefined;
  if (isCompared(nodes, second) || !feedsOnly(first, second, nodes)) return undefined;
  const steps = [...first.steps, ...second.steps];
  const isLoop =
    steps.length >= MIN_LOOP_STEPS && withoutNumbers(steps[0]?.id ?? "") === withoutNumbers(steps[1]?.id ?? "");
  return isLoop ? `Loop: ${steps[0]?.name}\u00a0…\u00a0${second.label.split(",")[0]}` : second.label;
};

/** Numbered steps with the same inputs and users, such as the IVs of segments. */
const siblings: Fold = (first, second, nodes) => {
  const shape = (node: DiagramNode): string =>
    JSON.stringify([withoutNumbers(node.id), node.inputs, usersOf(nodes, node).map(({ id }) => id)]);
  if (isCompared(nodes, second) || shape(first) !== shape(second)) return undefined;
  return `${first.label},\u00a0${second.label.split(" ").at(-1)}`;
};

function folded(nodes: readonly DiagramNode[], fold: Fold): readonly DiagramNode[] {
  for (const [index, first] of nodes.entries()) {
    if (isCompared(nodes, first)) continue;
    for (const second of nodes.slice(index + 1)) {
      const label = first.stage === second.stage && second.id !== PLAINTEXT ? fold(first, second, nodes) : undefined;
      if (label === undefined) continue;
      const steps = [...first.steps, ...second.steps];
      const joined = { ...second, label, steps, inputs: [...new Set([...first.inputs, ...second.inputs])] };
      const rest = nodes
        .filter((node) => node !== first)
        .map((node) => (node === second ? joined : node))
        .map((node) => ({ ...node, inputs: node.inputs.filter((id) => id !== first.id) }));
      return folded(rest, fold);
    }
  }
  return nodes;
}

/**
 * The nodes for a derivation, each after its inputs. `isWhole` says that the steps go as far as the data's keys, so
 * that a node for the plaintext can follow them.
 */
export function diagramNodes(steps: readonly Step[], isWhole: boolean): readonly DiagramNode[] {
  const nodes = nodesOf(steps);
  const inputs = isWhole ? plaintextInputs(nodes) : [];
  if (inputs.length) nodes.push({ id: PLAINTEXT, label: "Plaintext", stage: undefined, steps: [], inputs });
  return [storedInput, run, siblings].reduce<readonly DiagramNode[]>(folded, nodes);
}
