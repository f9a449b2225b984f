import type { VNode } from "preact";
import { counted, sizeText } from "../../../src/core/text/display";
import type { LockView } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { Icon } from "../../components/icon";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { overview, session } from "../../state/file";
import { openFind, openGoTo } from "../../state/find";
import { backStack, forwardStack, goBack, goForward } from "../../state/navigation";
import { currentLock } from "../../state/selection";
import { tab } from "../../state/view";
import { ExportMenu } from "./export-menu";

const OPENED_WITH = {
  password: "",
  "default password": " with the default password",
  key: " with a key",
  privateKey: " with a private key",
};

function LockState({ lock }: { lock: LockView }): VNode {
  const locked = lock.state === "locked";
  const state = locked ? "locked" : `unlocked${OPENED_WITH[lock.unlockedWith ?? "password"]}`;
  const scheme = fileText(lock.path ? `${lock.path}: ${lock.summary}` : lock.summary);
  return (
    <button type="button" class="lock-state" title={`${scheme}, ${state}`} onClick={() => (tab.value = "encryption")}>
      <Icon name={locked ? "lock" : "unlock"} />
      <span class="scheme">{scheme} ·</span>
      <span class="state">{state}</span>
    </button>
  );
}

export function Header(): VNode {
  const { kind = "", size = 0, locks = [] } = overview.value ?? {};
  const lock = currentLock.value;
  const holdsSecret = locks.some(
    ({ state, unlockedWith }) => state === "unlocked" && unlockedWith !== "default password",
  );
  const kindToAsk = lock?.state === "locked" ? lock.accepts[0] : undefined;
  return (
    <header class="header">
      <h1>{fileText(session.value?.fileName ?? "")}</h1>
      <span class="kind" title={`${fileText(kind)}, ${counted(size, "byte")}`}>
        {fileText(kind)} · {sizeText(size)}
      </span>
      {lock && <LockState lock={lock} />}
      <div class="tools">
        {lock && kindToAsk && (
          <Button look="tool" icon="unlock" label="Unlock" onClick={() => host.askCredential(lock.path, kindToAsk)} />
        )}
        {holdsSecret && (
          <Button
            look="tool"
            icon="lock"
            label="Lock"
            hint="Forget the password and the keys"
            onClick={() => host.lock()}
          />
        )}
        <Button icon="arrow-left" label="Back" disabled={backStack.value.length === 0} onClick={goBack} />
        <Button icon="arrow-right" label="Forward" disabled={forwardStack.value.length === 0} onClick={goForward} />
        <Button
          look="tool"
          icon="search"
          label="Find"
          hint="Find bytes, text, a record or a value"
          onClick={openFind}
        />
        <Button
          look="tool"
          icon="target"
          label="Go to"
          hint="Go to an offset, sector, record or cell"
          onClick={openGoTo}
        />
        <ExportMenu />
      </div>
    </header>
  );
}
