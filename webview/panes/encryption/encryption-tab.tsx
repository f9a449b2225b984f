import type { VNode } from "preact";
import type { LockView, Verdicts } from "../../../src/protocol";
import { Dropdown } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { Parameters, TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { capitalised, fileText, pathText } from "../../model/text";
import { pickedLock, shownLock } from "../../state/encryption";
import { overview } from "../../state/file";
import { currentLock } from "../../state/selection";
import { UnlockButtons } from "../frame/banners";
import { Derivation } from "./derivation";
import { Diagnosis } from "./diagnosis";
import { ProtectionAndSignatureLists } from "./protections";
import { Verdict } from "./verdict";

const CHECKS: readonly (readonly [keyof Verdicts, string])[] = [
  ["password", "The key opens the verifier"],
  ["integrity", "The HMAC fits the ciphertext"],
  ["length", "The declared size fits the data"],
  ["content", "The plaintext is well formed"],
];

const OUTCOMES = { ok: true, failed: false, absent: undefined, "not-checked": undefined };

function VerdictList({ verdicts }: { verdicts: Verdicts }): VNode {
  return (
    <dl class="verdicts">
      {CHECKS.map(([check, meaning]) => (
        <div data-check={check} class={verdicts[check]} title={`Whether ${meaning.replace("The", "the")}`}>
          <dt>{capitalised(check)}</dt>
          <dd>
            <Verdict good={OUTCOMES[verdicts[check]]}>{verdicts[check].replace("-", " ")}</Verdict>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Scheme({ lock }: { lock: LockView }): VNode {
  const task = useTask((job) => host.encryption(job, lock.path), []);
  const view = task.result.value;
  const state = <TaskStatus task={task} doing="Verifying" onRetry={task.restart} />;
  if (!view) return state;
  const failed = Object.values(view.verdicts).includes("failed");
  const parameters = (
    <section aria-label="Parameters">
      <h2>Parameters</h2>
      <Parameters parameters={view.parameters} from={lock.path} />
    </section>
  );
  return (
    <>
      <section aria-label="Scheme">
        <p class="sentence">{fileText(view.sentence)}</p>
        {view.refusal && lock !== currentLock.value && <p>{fileText(view.refusal)}</p>}
        <VerdictList verdicts={view.verdicts} />
        {state}
      </section>
      {(failed || lock.asWritten) && <Diagnosis lock={lock} />}
      {view.steps.length > 0 ? (
        <Derivation lock={lock} view={view}>
          {parameters}
        </Derivation>
      ) : (
        parameters
      )}
      {view.steps.length === 0 && lock.accepts.length > 0 && (
        <section aria-label="Key derivation">
          <h2>Key derivation</h2>
          <p class="dim">
            Enter a password, right or wrong, to see every step from it to the key, and to check your own code against
            them.
          </p>
        </section>
      )}
    </>
  );
}

export function EncryptionTab(): VNode {
  const locks = overview.value?.locks ?? [];
  const lock = shownLock.value;
  return (
    <div class="scrolls encryption" tabIndex={0} role="group" aria-label="Encryption">
      {lock && locks.every(({ path }) => path !== "") && <p>This file itself is not encrypted.</p>}
      {lock && (locks.length > 1 || lock.path !== "") && (
        <div class="actions">
          <span>Encrypted document</span>
          <Dropdown
            key={locks.length}
            label="Encrypted document"
            value={`/${lock.path}`}
            options={Object.fromEntries(locks.map(({ path }) => [`/${path}`, pathText(path)]))}
            onChange={(value) => (pickedLock.value = value.slice(1))}
          />
          {lock.state === "locked" && <UnlockButtons lock={lock} />}
        </div>
      )}
      {lock ? <Scheme key={lock.path} lock={lock} /> : <p class="sentence">This file is not encrypted.</p>}
      <ProtectionAndSignatureLists />
    </div>
  );
}
