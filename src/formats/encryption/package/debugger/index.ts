import { agileMistakes } from "../../../../crypto/diagnosis/mistakes/agile";
import type { PackageMistakes } from "../../../../crypto/diagnosis/mistakes/package";
import { standardMistakes } from "../../../../crypto/diagnosis/mistakes/standard";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import { Recorder } from "../../../../crypto/recorder";
import type { Debugger } from "../../../contracts";
import { checkLog } from "../../shared/log";
import { unreachedSteps } from "../../shared/unreached";
import type { CredentialTrial, PackageAttempt } from "../trial";
import { diagnose } from "./diagnose";
import { logSubject, recordAll } from "./log";
import { checkOutput } from "./output";
import type { Subject } from "./subject";

export function packageDebugger(trial: CredentialTrial, base: Variation, attempt: PackageAttempt): Debugger {
  const { info, credential, encrypted, derivation } = trial;
  const password = credential.kind === "password" ? credential.password : undefined;
  const length = encrypted.stream.size - SIZE_LENGTH;
  const mistakesWith = (hasHmac: boolean): PackageMistakes =>
    info.scheme === "agile"
      ? agileMistakes(password, hasHmac ? info.parameters : { ...info.parameters, integrity: undefined }, length)
      : standardMistakes(password, info.parameters);
  const prepare = derivation.passwordHash?.prepare.bind(derivation.passwordHash);
  const subject: Subject = { trial, base, mistakes: mistakesWith(true), prepare };
  return {
    diagnose: (depth, job) => diagnose(subject, attempt, depth, job),
    checkLog: async (text, depth, job) => checkLog(await logSubject(subject, job), text, depth, job),
    // An output shows nothing of the HMAC.
    checkOutput: ({ file }, depth, job) => checkOutput({ ...subject, mistakes: mistakesWith(false) }, file, depth, job),
    // Only the names are wanted, so the hash loop and the stream are left out.
    async unreached(job) {
      const trace = new Recorder();
      if (password !== undefined) await recordAll(trial.withoutStream(), 2)({ rounds: 0 }, trace, job);
      return unreachedSteps(trace.steps, attempt.steps);
    },
  };
}
