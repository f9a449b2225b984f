import { RT } from "../../../src/formats/powerpoint/records/types";
import { atom } from "../officeart/support";
import { bytes, compoundFile, latin1, u16, u32 } from "../support/bytes";

export const MAIN = "PowerPoint Document";

/** A presentation from saves, each of which writes some objects by persist identifier. */
export function presentation(...saves: Record<number, Uint8Array>[]) {
  let main = bytes();
  let edit = 0;
  for (const save of saves) {
    const entries = Object.entries(save).map(([id, object]) => {
      const entry = u32(Number(id) | (1 << 20), main.length);
      main = bytes(main, object);
      return entry;
    });
    const directory = main.length;
    main = bytes(main, atom(RT.PersistDirectoryAtom, 0, ...entries));
    const earlier = edit;
    edit = main.length;
    main = bytes(main, atom(RT.UserEditAtom, 0, u32(0, 0x03000000, earlier, directory, 1, 9, 1)));
  }
  const user = atom(RT.CurrentUserAtom, 0, u32(20, 0xe391c05f, edit), u16(3, 0x3f4, 3, 0), latin1("Ada"), u32(8));
  return compoundFile({ [MAIN]: main, "Current User": user });
}
