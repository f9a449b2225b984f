import { UserError } from "../../core/util";
import type { InspectedFile } from "../files/inspected-file";
import type { OpenFiles } from "../files/open-files";
import { chooseFile, nameOf } from "../files/uris";
import type { vscode } from "../vscode";
import type { TextTabs } from "./text-tabs";
import { askPassword, wantsPassword } from "./unlock";

async function unlockForComparing(file: InspectedFile, partner: InspectedFile): Promise<void> {
  if (!(await wantsPassword(file))) return;
  // Two files that are compared mostly share their password.
  const shared = partner.secrets.find((secret) => secret.path === "")?.credential;
  if (shared?.kind === "password" && !file.secrets.length && (await file.unlockAndRemember("", shared))) return;
  await askPassword(file, "", "compare only what is in the clear");
}

/** Shows what differs in VS Code's diff editor. It asks for any file that is not given. */
export async function compare(
  files: OpenFiles,
  tabs: TextTabs,
  first?: vscode.Uri,
  second?: vscode.Uri,
): Promise<void> {
  const a = first ?? (await chooseFile("Choose the first file to compare"));
  const b = a && (second ?? (await chooseFile(`Choose the file to compare with ${nameOf(a)}`, a)));
  if (!a || !b) return;
  const [left, right] = [files.lease(a), files.lease(b)];
  try {
    for (const { file } of [left, right]) {
      const { refusal } = await file.overview();
      if (refusal) throw new UserError(`${file.name}: ${refusal}`);
    }
    await unlockForComparing(left.file, right.file);
    await unlockForComparing(right.file, left.file);
    await tabs.showComparison(left.file, right.file);
  } finally {
    left.dispose();
    right.dispose();
  }
}
