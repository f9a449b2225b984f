import type { VNode } from "preact";
import { shorten } from "../../../src/core/text/display";
import type { SectorCells } from "../../../src/protocol";
import { LinkButton } from "../../components/parts";
import { host } from "../../host";
import { fileText } from "../../model/text";
import type { PageCache } from "../../model/page-cache";
import { chooseRow } from "../../state/navigation";
import { Swatch } from "./sector-canvas";

const MAX_OWNERS = 40;

const selectStream = async (path: string): Promise<void> => chooseRow((await host.locate({ path })).trail);

/** The owner of each colour in the part of the map that is in view. */
export function OwnerList({ pages, page }: { pages: PageCache<SectorCells>; page: number }): VNode {
  const owners = (pages.get(page)?.owners ?? []).filter(({ state }) => state === "used" || state === "structure");
  return (
    <ul class="legend owners" aria-label="Owners" tabIndex={0}>
      {owners.slice(0, MAX_OWNERS).map((owner) => {
        const { path } = owner;
        const name = fileText(shorten(owner.name, 40));
        return (
          <li key={owner.id}>
            <Swatch owner={owner} />
            {path === undefined ? (
              name
            ) : (
              <LinkButton hint="Draw its chain" onClick={() => selectStream(path)}>
                {name}
              </LinkButton>
            )}
          </li>
        );
      })}
      {owners.length > MAX_OWNERS && <li class="dim">and more</li>}
    </ul>
  );
}
