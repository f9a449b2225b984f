import type { Address, FieldRow, Row } from "../../src/protocol";
import { host } from "../host";
import type { SavedSelection } from "../model/saved-view";
import { bytesSelection, isNode, selectionOf, type Selection } from "./selection";

/** Enough to find a selection again in a file that has changed. The names are held in memory only. */
export interface Bookmark {
  readonly place: SavedSelection;
  readonly path?: string;
  readonly rowName?: string;
  readonly rowStart?: number;
  readonly fieldName?: string;
}

export function bookmarkOf({ kind, path, trail, fields, caret, anchor }: Selection): Bookmark {
  const node = trail.findLast(isNode)?.address ?? [];
  const [row, field] = [trail.at(-1), fields.at(-1)];
  const place = { kind, node, item: row?.address.slice(node.length) ?? [], field: field?.address ?? [], caret, anchor };
  return { place, path, rowName: row?.name, rowStart: row?.ranges[0]?.[0], fieldName: field?.name };
}

const orUndefined = <T>(call: Promise<T>): Promise<T | undefined> => call.catch(() => undefined);

async function findNode({ path, place }: Bookmark): Promise<readonly Row[] | undefined> {
  if (path !== undefined) return (await orUndefined(host.locate({ path })))?.trail;
  const trail = await orUndefined(host.trail(place.node));
  return trail?.every(isNode) ? trail : undefined;
}

/** A row of the same name at the same offset, or failing that at the same place in the tree. */
async function findRow(mark: Bookmark, node: readonly Row[]): Promise<readonly Row[] | undefined> {
  const { rowName, rowStart, place } = mark;
  if (place.item.length === 0) return node;
  const { path = "", address = [] } = node.at(-1) ?? {};
  const byAddress = await orUndefined(host.trail([...address, ...place.item]));
  const matches = (row: Row | undefined): boolean => row?.name === rowName && row?.ranges[0]?.[0] === rowStart;
  if (rowName === undefined || matches(byAddress?.at(-1))) return byAddress;
  const byOffset = (await orUndefined(host.locate({ path, offset: rowStart })))?.trail ?? [];
  const depth = byOffset.findLastIndex(matches);
  if (depth >= 0) return byOffset.slice(0, depth + 1);
  return byAddress?.at(-1)?.name === rowName ? byAddress : undefined;
}

async function findFields(row: Address, { place, fieldName }: Bookmark): Promise<FieldRow[] | undefined> {
  const calls = place.field.map((index, depth) => host.fields(row, place.field.slice(0, depth), index, 1));
  const fields = (await orUndefined(Promise.all(calls)))?.flatMap((page) => page.rows);
  const named = fieldName === undefined || fields?.at(-1)?.name === fieldName;
  return named && fields?.length === place.field.length ? fields : undefined;
}

/** The same row and field if they are still there, else the same bytes. Nothing when the stream is gone. */
export async function findBookmark(mark: Bookmark): Promise<{ found: Selection; exact: boolean } | undefined> {
  const node = await findNode(mark);
  if (!node) return undefined;
  const { kind, caret, anchor } = mark.place;
  const named = kind === "row" || kind === "field";
  const trail = named ? await findRow(mark, node) : undefined;
  const fields = trail && (await findFields(trail.at(-1)?.address ?? [], mark));
  if (trail && fields) return { found: await selectionOf({ trail, fields }), exact: true };
  const whole = await selectionOf({ trail: trail ?? node, fields: [] });
  if (caret === undefined || Math.max(caret, anchor ?? 0) >= (whole.stream?.length ?? 0)) {
    return { found: whole, exact: false };
  }
  return { found: await bytesSelection(whole.path, caret, anchor), exact: !named };
}
