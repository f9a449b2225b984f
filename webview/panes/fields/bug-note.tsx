import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { SeverityIcon } from "../../components/icon";
import { fileText } from "../../model/text";
import { checkFile, findings } from "../../state/findings";

/** The findings are fetched again once for each bug, in case they never list it. */
const asked = new Set<string>();

/** A bug of ours, where it was met. The check tries only some labels, so the findings are fetched again if they lack it. */
export function BugNote({ message }: { readonly message: string }): VNode {
  const isMissing = findings.status.value === "done" && !findings.result.value?.some((own) => own.message === message);
  useEffect(() => {
    if (!isMissing || asked.has(message)) return;
    asked.add(message);
    void checkFile();
  }, [isMissing, message]);
  return (
    <span>
      {" "}
      <SeverityIcon severity="warning" label="warning" /> inspector.bug: {fileText(message)}
    </span>
  );
}
