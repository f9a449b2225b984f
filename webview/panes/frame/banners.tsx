import type { VNode } from "preact";
import type { Credential, LockView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { Icon } from "../../components/icon";
import { LinkButton } from "../../components/parts";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { currentLock } from "../../state/selection";
import { tab } from "../../state/view";

const LABELS: Record<Credential["kind"], string> = {
  password: "Enter password…",
  key: "Use a key…",
  privateKey: "Use a private key…",
};

export function UnlockButtons({ lock }: { lock: LockView }): VNode {
  return (
    <div class="actions">
      {lock.accepts.map((kind, index) =>
        index === 0 ? (
          <Button key={kind} look="primary" label={LABELS[kind]} onClick={() => host.askCredential(lock.path, kind)} />
        ) : (
          <LinkButton key={kind} onClick={() => host.askCredential(lock.path, kind)}>
            {LABELS[kind]}
          </LinkButton>
        ),
      )}
    </div>
  );
}

function Locked({ lock }: { lock: LockView }): VNode {
  const subject = lock.path ? fileText(lock.path) : "This file";
  return (
    <section class="banner" aria-label="Locked">
      <Icon name="lock" />
      <p>{lock.refusal ? fileText(lock.refusal) : `${subject} is encrypted. Hatched bytes are ciphertext.`}</p>
      <UnlockButtons lock={lock} />
    </section>
  );
}

export function Banners(): VNode | null {
  const lock = currentLock.value;
  if (lock?.state === "locked") return <Locked lock={lock} />;
  if (!lock?.asWritten) return null;
  return (
    <section class="banner as-written" aria-label="Opened as written">
      <Icon name="warning" class="severity-warning" />
      <p>Opened as its writer wrote it. A reader that follows the specification will not get this plaintext.</p>
      <div class="actions">
        <LinkButton onClick={() => (tab.value = "findings")}>Show the mistake</LinkButton>
      </div>
    </section>
  );
}
