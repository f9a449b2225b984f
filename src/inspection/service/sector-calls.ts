import { offsetFrom } from "../../core/bytes";
import { UserError } from "../../core/util";
import type { Owner, SectorSpace, SectorState } from "../../formats/contracts";
import type { OwnerView, SectorCalls, SpaceView, StreamLocation } from "../../protocol";
import type { Inspection } from "../inspection";
import type { StreamNode, TreeNode } from "../nodes";

/** A cell of several sectors shows the last of these that it has, so that damage stays visible. */
const STATES_BY_PRIORITY: readonly SectorState[] = ["free", "used", "structure", "orphaned", "past-end", "shared"];
/** Bounds one reply. The map asks for the cells in view, a few thousand at a time. */
const MAX_CELLS = 1 << 20;

/** The nearest compound file at or above a node. */
export function compoundFileOver(node: TreeNode): StreamNode | undefined {
  let stream: StreamNode | undefined = node.type === "stream" ? node : node.host;
  while (stream && !stream.content?.allocation) stream = stream.parent?.host;
  return stream;
}

export function spacesOf(container: StreamNode): readonly SectorSpace[] {
  return container.content?.allocation?.().spaces ?? [];
}

const streamOf = (container: StreamNode, owner: Owner | undefined): StreamNode | undefined =>
  owner?.names && container.root?.stream(...owner.names);

/** A sector's bytes: in the stream that holds them, or else in the container. */
export function sectorLocation(container: StreamNode, space: SectorSpace | undefined, sector: number): StreamLocation {
  const [range] = space && sector < space.ownerOf.length ? space.bytes(sector) : [];
  if (!space || !range) throw new UserError(`Sector ${sector} lies past the end of the file.`);
  const stream = streamOf(container, space.owners[space.ownerOf[sector] as number]);
  const offset = stream && offsetFrom(container.source, stream.stored, range[0]);
  if (!stream || offset === undefined) return { path: container.path, offset: range[0], length: range[1] };
  return { path: stream.path, offset, length: Math.min(range[1], stream.size - offset) };
}

function spaceView({ name, sectorSize, ownerOf, owners }: SectorSpace): SpaceView {
  const totals = { used: 0, structure: 0, free: 0, orphaned: 0, shared: 0, "past-end": 0 };
  for (const owner of ownerOf) totals[(owners[owner] as Owner).state]++;
  return { name, sectorSize, count: ownerOf.length, totals };
}

export function sectorCalls(inspection: Inspection): SectorCalls {
  return {
    async sectors(path) {
      const container = compoundFileOver(await inspection.node(path));
      return container && { container: container.path, spaces: spacesOf(container).map(spaceView) };
    },

    async sectorCells(path, spaceIndex, first, perCell, count) {
      const container = await inspection.stream(path);
      const space = spacesOf(container)[spaceIndex];
      if (!space) throw new UserError("Those sectors are no longer in the file.");
      const priority = space.owners.map(({ state }) => STATES_BY_PRIORITY.indexOf(state));
      const owners: OwnerView[] = [];
      const indexes = new Map<number, number>();
      const length = Math.max(0, Math.min(count, MAX_CELLS, Math.ceil((space.ownerOf.length - first) / perCell)));
      const cells = new Uint32Array(length).map((_, cell) => {
        const within = space.ownerOf.subarray(first + cell * perCell, first + (cell + 1) * perCell);
        const id = within.reduce((a, b) => ((priority[b] as number) > (priority[a] as number) ? b : a));
        if (!indexes.has(id)) {
          const owner = space.owners[id] as Owner;
          const stream = streamOf(container, owner);
          indexes.set(id, owners.length);
          owners.push({ id, name: stream?.entry.label ?? owner.name, state: owner.state, path: stream?.path });
        }
        return indexes.get(id) as number;
      });
      return { cells, owners };
    },

    async chain(path) {
      const node = await inspection.node(path);
      const container = node.parent?.host;
      if (!container) return undefined;
      for (const [space, { owners, chain }] of spacesOf(container).entries()) {
        const owner = owners.findIndex(
          (each) => each.names?.at(-1) === node.name && streamOf(container, each) === node,
        );
        if (owner >= 0) return { space, runs: chain(owner) };
      }
      return undefined;
    },

    async sectorLocation(path, space, sector) {
      const container = await inspection.stream(path);
      return sectorLocation(container, spacesOf(container)[space], sector);
    },
  };
}
