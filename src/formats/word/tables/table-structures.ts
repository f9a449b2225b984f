import { STYLE_SHEET } from "../formatting/styles";
import { DOP } from "./dop";
import { LISTS } from "./lists";
import { OTHER_TABLES } from "./other-tables";
import { CLX } from "./pieces";
import { PLCS } from "./plcs";
import { STRING_TABLES } from "./string-tables";

const ALL = [STYLE_SHEET, CLX, DOP, ...PLCS, ...STRING_TABLES, ...LISTS, ...OTHER_TABLES];

/** By the name of the FIB's pair. What any other pair locates is shown as unknown. */
export const TABLE_STRUCTURES = new Map(ALL.map((table) => [table.name, table]));
