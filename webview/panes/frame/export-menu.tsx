import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { shorten } from "../../../src/core/text/display";
import { Button } from "../../components/controls";
import { moveAmongButtons } from "../../components/hooks";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { runCommand } from "../../state/commands";
import { attempt, overview } from "../../state/file";
import { selection } from "../../state/selection";

interface Item {
  readonly label: string;
  readonly enabled: boolean;
  run(): void;
}

function exportItems(): Item[] {
  const { stream, trail = [] } = selection.value ?? {};
  const named = (kind: string): string => {
    const row = trail.findLast((candidate) => candidate.kind === kind);
    return row ? `${kind} ${fileText(shorten(row.name, 32))}` : kind;
  };
  const locks = overview.value?.locks ?? [];
  const items: (Item | false)[] = [
    { label: `Save ${named("stream")}…`, enabled: !!stream?.path, run: () => runCommand("saveStream") },
    stream?.state === "decrypted" && {
      label: `Save ${named("stream")} as stored…`,
      enabled: true,
      run: () => runCommand("saveStoredStream"),
    },
    {
      label: `Save ${named("storage")} as a compound file…`,
      enabled: trail.some((row) => row.kind === "storage"),
      run: () => runCommand("saveStorage"),
    },
    locks.length > 0 && {
      label: "Save a decrypted copy…",
      enabled: locks.some((lock) => lock.state === "unlocked"),
      run: () => void attempt(() => host.saveDecrypted()),
    },
    { label: "Copy report", enabled: true, run: () => runCommand("copyReport") },
  ];
  return items.filter((item) => item !== false);
}

function Menu({ onClose }: { onClose(): void }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => ref.current?.querySelector<HTMLElement>("button:enabled")?.focus(), []);
  const onKeyDown = (event: KeyboardEvent): void => (event.key === "Escape" ? onClose() : moveAmongButtons(event));
  return (
    <div class="menu" role="menu" aria-label="Export" ref={ref} onKeyDown={onKeyDown}>
      {exportItems().map(({ label, enabled, run }) => (
        <button
          type="button"
          role="menuitem"
          tabIndex={-1}
          disabled={!enabled}
          onMouseEnter={(event) => event.currentTarget.focus()}
          onClick={() => {
            onClose();
            run();
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

export function ExportMenu(): VNode {
  const [open, setOpen] = useState(false);
  const ref = useRef<HTMLDivElement>(null);
  const close = (): void => {
    ref.current?.querySelector<HTMLElement>("vscode-button")?.focus();
    setOpen(false);
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!ref.current?.contains(relatedTarget as Node | null)) setOpen(false);
  };
  return (
    <div class="menu-anchor" ref={ref} onFocusOut={onFocusOut}>
      <Button look="tool" icon="export" label="Export" expanded={open} onClick={() => setOpen(!open)} />
      {open && <Menu onClose={close} />}
    </div>
  );
}
