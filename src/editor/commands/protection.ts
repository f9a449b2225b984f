import { counted } from "../../core/text";
import type { ProtectionView } from "../../protocol";
import type { InspectedFile } from "../files/inspected-file";
import { inform } from "../progress";
import { askSecret } from "./password-box";

/** Asks for a password until it matches one of the hashes that protect sheets, workbooks and documents. */
export async function askProtectionPassword(file: InspectedFile): Promise<void> {
  const protections = async (stop?: AbortController): Promise<readonly ProtectionView[]> => {
    const title = "Checking protection";
    return (await file.run(title, (worker, job) => worker.inspect("protectionsAndSignatures", job), stop)).protections;
  };

  if ((await protections()).length === 0) return inform(`No protection password was found in ${file.name}.`);
  await askSecret({
    title: `Check a protection password of ${file.name}`,
    prompt: "It is compared with each hash, and held in memory only.",
    async check(password, stop) {
      await file.setProtectionPassword(password);
      const all = await protections(stop);
      const matching = all.filter(({ matches }) => matches).length;
      const checked = all.filter(({ matches }) => matches !== undefined).length;
      if (checked === 0) return "None of the hashes can be checked. The Encryption tab says why.";
      if (matching === 0) return "That password matches no protection hash that could be checked.";
      inform(`That password matches ${matching} of ${counted(all.length, "protection hash", "protection hashes")}.`);
      return undefined;
    },
  });
}
