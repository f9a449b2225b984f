import type { VNode } from "preact";
import type { LogValue, LogVerdict as Kind } from "../../../src/protocol";
import { Icon } from "../../components/icon";

export const LOG_ICONS: Record<Kind, string> = {
  right: "pass-filled",
  wrong: "error",
  follows: "arrow-circle-down",
  unknown: "question",
};

export const LOG_MEANINGS: Record<Kind, string> = {
  right: "equals its step",
  wrong: "differs from its step",
  follows: "wrong because an earlier value is",
  unknown: "no value of the derivation",
};

export function LogVerdict({ value: { verdict } }: { value: LogValue }): VNode {
  return (
    <span class={`verdict ${verdict}`} title={LOG_MEANINGS[verdict]}>
      <Icon name={LOG_ICONS[verdict]} />
      {verdict}
    </span>
  );
}
