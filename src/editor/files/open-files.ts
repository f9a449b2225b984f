import type { Platform } from "../platform";
import type { vscode } from "../vscode";
import { InspectedFile } from "./inspected-file";

/** A hold on a file, which stays open until the last hold is disposed of. */
interface Lease {
  readonly file: InspectedFile;
  dispose(): void;
}

/** Editors, text tabs and comparisons of one file share its worker and its secrets. */
export class OpenFiles {
  private readonly entries = new Map<string, { file: InspectedFile; leases: Set<Lease> }>();

  constructor(private readonly platform: Platform) {}

  lease(uri: vscode.Uri): Lease {
    const key = uri.toString();
    const entry = this.entries.get(key) ?? { file: new InspectedFile(uri, this.platform), leases: new Set() };
    this.entries.set(key, entry);
    const lease: Lease = {
      file: entry.file,
      dispose: () => {
        if (!entry.leases.delete(lease) || entry.leases.size > 0) return;
        this.entries.delete(key);
        entry.file.dispose();
      },
    };
    entry.leases.add(lease);
    return lease;
  }

  dispose(): void {
    for (const { file } of this.entries.values()) file.dispose();
  }
}
