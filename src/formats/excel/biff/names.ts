import { once } from "../../../core/util";
import { Id } from "./ids";
import { OldId } from "./old-ids";

export interface RecordName {
  readonly name: string;
  /** Absent for a record that [MS-XLS] does not have. */
  readonly section?: string;
}

const names = once(() => {
  const byId = new Map<number, RecordName>();
  for (const [index, [name, id]] of Object.entries(Id).entries()) {
    if (!byId.has(id)) byId.set(id, { name, section: `[MS-XLS] 2.4.${index + 1}` });
  }
  for (const [name, id] of Object.entries(OldId)) byId.set(id, { name: name.replace(/_\d$/, "") });
  return byId;
});

export function recordName(id: number): RecordName | undefined {
  return names().get(id);
}
