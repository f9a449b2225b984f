import type { ComponentChildren, VNode } from "preact";
import type { Link, Parameter } from "../../src/protocol";
import { fileText, offsetText, pathText } from "../model/text";
import { attempt, copy, offsetBase } from "../state/file";
import { followLink } from "../state/navigation";
import type { Task } from "../state/task";
import { Button, Spinner } from "./controls";
import { Icon } from "./icon";

interface LinkProps {
  readonly hint?: string;
  readonly children: ComponentChildren;
  /** A failure is shown in the status line. */
  onClick(): unknown;
}

export function LinkButton({ hint, children, onClick }: LinkProps): VNode {
  return (
    <button type="button" class="link" title={hint} onClick={() => void attempt(onClick)}>
      {children}
    </button>
  );
}

/** `from` is the stream that a link without a path lies in. */
export function BytesLink({ link, from }: { link: Link; from: string }): VNode {
  const path = link.path ?? from;
  const at = offsetText(link.offset, offsetBase.value);
  return (
    <LinkButton hint={`Show the bytes at ${at} in ${pathText(path)}`} onClick={() => followLink(link, from)}>
      {fileText(path.split("/").at(-1) || "file")} {at}
    </LinkButton>
  );
}

/** `what` finishes "Copy …". */
export function CopyButton({ text, what }: { text: string; what: string }): VNode {
  return <Button icon="copy" label={`Copy ${what}`} onClick={() => copy(text, what)} />;
}

export function Empty({ icon, children }: { icon?: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      {icon && <Icon name={icon} />}
      {children}
    </div>
  );
}

interface TaskStatusProps {
  readonly task: Task<unknown>;
  /** What it is doing, until it says so itself. */
  readonly doing: string;
  onRetry?(): void;
}

/** A task's progress with a way to stop it, or why it has no result. */
export function TaskStatus({ task, doing, onRetry }: TaskStatusProps): VNode | null {
  const status = task.status.value;
  const progress = task.progress.value;
  if (status === "idle" || status === "done") return null;
  if (status === "running") {
    return (
      <div class="task running">
        <Spinner />
        <span>{progress ? `${fileText(progress.label)}… ${Math.floor(100 * progress.fraction)}%` : `${doing}…`}</span>
        <Button label="Cancel" onClick={() => task.cancel()} />
      </div>
    );
  }
  return (
    <div class="task" role="status">
      {status === "failed" ? <Icon name="error" class="severity-error" /> : <Icon name="circle-slash" />}
      <span>{status === "failed" ? task.failure.value : "Cancelled."}</span>
      {onRetry && <Button label="Try again" onClick={onRetry} />}
    </div>
  );
}

export function Parameters({ parameters, from }: { parameters: readonly Parameter[]; from: string }): VNode {
  return (
    <dl class="parameters">
      {parameters.map(({ name, value, link }) => (
        <div>
          <dt>{fileText(name)}</dt>
          <dd>
            {link ? (
              <LinkButton hint="Show its bytes" onClick={() => followLink(link, from)}>
                {fileText(value) || "(empty)"}
              </LinkButton>
            ) : (
              fileText(value)
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
