import { once } from "../../../core/util";
import { edges, officeArt, type Catalogue, type PictureLink } from "../../officeart";
import { animationRecords } from "./animation";
import type { Context, Definitions } from "./define";
import { documentRecords } from "./document";
import { editRecords } from "./edits";
import { objectRecords } from "./objects";
import { specOf } from "./sections";
import { stringRecords } from "./strings";
import { textRecords } from "./text";

const definitions = once((): Definitions => ({
  ...editRecords,
  ...documentRecords,
  ...textRecords,
  ...stringRecords,
  ...objectRecords,
  ...animationRecords,
}));

export const isKnownType = (recType: number): boolean => recType in definitions();

/** Whether a type is sure to hold records. recVer does not say: PowerPoint marks some atoms as containers. */
export function holdsRecords(recType: number): boolean {
  const definition = definitions()[recType];
  return typeof definition === "object" ? definition.container === true : recType >= 0xf000 && recType <= 0xf005;
}

export function slideArt(picturesPath?: string, picture?: PictureLink): Catalogue {
  return officeArt({
    delayPath: picturesPath,
    picture,
    clientAnchor: { body: (r) => edges(r, ["top", "left", "right", "bottom"], r.remaining >= 16 ? 4 : 2) },
    clientData: { container: true },
    clientTextbox: { container: true },
  });
}

/** PowerPoint's records and OfficeArt's, which nest in one another. */
export function catalogue(context: Context, picturesPath: string | undefined): Catalogue {
  const art = slideArt(picturesPath, (number) => context.pictureLink(number));
  return (place) => {
    const definition = definitions()[place.recType];
    if (!definition) return art(place);
    const type = typeof definition === "function" ? definition(place, context) : definition;
    return { spec: specOf(type.name), ...type };
  };
}
