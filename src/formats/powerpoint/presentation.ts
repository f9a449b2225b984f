import { u32At, type ByteSource } from "../../core/bytes";
import type { Annotation, Link } from "../../core/decode";
import { once } from "../../core/util";
import type { Storage, Stream } from "../contracts";
import {
  DGG_CONTAINER,
  bodyOf,
  childrenOfType,
  descend,
  endOf,
  headerAt,
  headersIn,
  linkTo,
  storeEntries,
  type Header,
} from "../officeart";
import { Edits } from "./edits";
import type { Context } from "./records/define";
import { RT } from "./records/types";

/** The streams of one presentation. */
export interface PresentationStreams {
  readonly main: Stream;
  readonly user: Stream | undefined;
  readonly pictures: Stream | undefined;
  edits(): Edits;
}

const known = new WeakMap<Stream, PresentationStreams>();

export function presentationStreams(storage: Storage): PresentationStreams | undefined {
  const main = storage.stream("PowerPoint Document");
  if (!main) return undefined;
  const user = storage.stream("Current User");
  const streams = known.get(main) ?? {
    main,
    user,
    pictures: storage.stream("Pictures"),
    edits: once(() => new Edits(main, user)),
  };
  known.set(main, streams);
  return streams;
}

const LIST_TITLES = ["slide", "master", "notes"];
const SLIDE_ID_OFFSET = 12;
const OLE_ID_OFFSET = 8;
const OLE_PERSIST_ID_OFFSET = 16;

/** A presentation, locked or not. Each part is worked out when it is first needed. */
export class Presentation implements Context {
  constructor(readonly streams: PresentationStreams) {}

  get source(): ByteSource {
    return this.streams.main.source;
  }

  get edits(): Edits {
    return this.streams.edits();
  }

  persistLink(id: number): Link | undefined {
    const object = this.edits.live.get(id);
    return object && { offset: object.offset };
  }

  /** The live DocumentContainer. */
  get document(): Header | undefined {
    const { live, chain } = this.edits;
    const offset = live.get(chain[0]?.docPersistIdRef ?? -1)?.offset;
    const header = offset === undefined || this.streams.main.locked ? undefined : headerAt(this.source, offset);
    return header?.recType === RT.Document ? header : undefined;
  }

  private numberIn(atom: Header, skip: number): number {
    return u32At(this.source.read(bodyOf(atom) + skip, 4), 0);
  }

  private idIn(atom: Header | undefined, skip: number = 0): number | undefined {
    return atom && this.numberIn(atom, skip);
  }

  private readonly listed = once((): { title: string; persistId: number; slideId: number }[] => {
    const { document, source } = this;
    return [...(document ? childrenOfType(source, document, RT.SlideListWithText) : [])].flatMap((list) =>
      Array.from(childrenOfType(source, list, RT.SlidePersistAtom), (atom, index) => ({
        title: `${LIST_TITLES[list.recInstance] ?? "slide"} ${index + 1}`,
        persistId: this.numberIn(atom, 0),
        slideId: this.numberIn(atom, SLIDE_ID_OFFSET),
      })),
    );
  });

  /** By persist identifier: "slide 3". */
  readonly titles = once(() => new Map(this.listed().map(({ persistId, title }) => [persistId, title])));

  /** Slides and notes pages may have the same identifiers. */
  private readonly slides = once(
    () => new Map(this.listed().map((each) => [`${each.title.startsWith("notes")} ${each.slideId}`, each])),
  );

  slide(id: number, notes: boolean = false): Annotation | undefined {
    const found = this.slides().get(`${notes} ${id}`);
    return found && { meaning: found.title, link: this.persistLink(found.persistId) };
  }

  private readonly objects = once((): ReadonlyMap<number, Header> => {
    const { source } = this;
    const list = descend(source, this.document, RT.ExternalObjectList);
    const objects = new Map<number, Header>();
    for (const object of list ? headersIn(source, bodyOf(list), endOf(list)) : []) {
      const ole = descend(source, object, RT.ExternalOleObjectAtom);
      const atom = ole ?? descend(source, object, RT.ExternalHyperlinkAtom);
      if (atom) objects.set(this.numberIn(atom, ole ? OLE_ID_OFFSET : 0), object);
    }
    return objects;
  });

  objectLink(id: number): Link | undefined {
    return linkTo(this.objects().get(id));
  }

  private readonly pictures = once(() =>
    storeEntries(this.source, descend(this.source, this.document, RT.DrawingGroup, DGG_CONTAINER)),
  );

  pictureLink(number: number): Link | undefined {
    return linkTo(this.pictures()[number - 1]);
  }

  private readonly storageNames = once((): ReadonlyMap<number | undefined, string> => {
    const { document, source } = this;
    const names = new Map<number | undefined, string>();
    const objects = descend(source, document, RT.ExternalObjectList);
    for (const control of objects ? childrenOfType(source, objects, RT.ExternalOleControl) : []) {
      names.set(this.idIn(descend(source, control, RT.ExternalOleObjectAtom), OLE_PERSIST_ID_OFFSET), "ExControlStg");
    }
    return names.set(this.idIn(descend(source, document, RT.List, RT.VbaInfo, RT.VbaInfoAtom)), "VbaProjectStg");
  });

  storageName(offset: number): string {
    const id = this.edits.byOffset.get(offset)?.id;
    return (id === undefined ? undefined : this.storageNames().get(id)) ?? "ExOleObjStg";
  }
}
