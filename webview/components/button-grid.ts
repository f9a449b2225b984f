import { useState } from "preact/hooks";
import { consume } from "./hooks";

const buttonsIn = (event: Event): HTMLElement[] => [...(event.currentTarget as HTMLElement).querySelectorAll("button")];

/** The nearest button in the next row up (-1) or down (1). */
function inNextRow(buttons: readonly HTMLElement[], from: HTMLElement, direction: number): HTMLElement | undefined {
  const down = (button: HTMLElement): number => direction * (button.offsetTop - from.offsetTop);
  const across = ({ offsetLeft, offsetWidth }: HTMLElement): number =>
    Math.abs(offsetLeft + offsetWidth / 2 - from.offsetLeft - from.offsetWidth / 2);
  return buttons.filter((button) => down(button) > 0).sort((a, b) => down(a) - down(b) || across(a) - across(b))[0];
}

function move(event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const buttons = buttonsIn(event);
  const from = event.target as HTMLElement;
  const targets: Record<string, () => HTMLElement | undefined> = {
    ArrowLeft: () => buttons[buttons.indexOf(from) - 1],
    ArrowRight: () => buttons[buttons.indexOf(from) + 1],
    ArrowUp: () => inNextRow(buttons, from, -1),
    ArrowDown: () => inNextRow(buttons, from, 1),
    Home: () => buttons[0],
    End: () => buttons.at(-1),
  };
  const target = targets[event.key];
  if (!target) return;
  target()?.focus();
  consume(event);
}

interface ButtonGrid {
  /** For the element around the buttons. */
  readonly events: { onKeyDown(event: KeyboardEvent): void; onFocusIn(event: FocusEvent): void };
  tabIndexOf(index: number): number;
}

/** Makes `count` buttons in rows one stop for Tab, within which the arrows, Home and End move. */
export function useButtonGrid(count: number): ButtonGrid {
  const [current, setCurrent] = useState(0);
  const onFocusIn = (event: FocusEvent): void =>
    setCurrent(Math.max(0, buttonsIn(event).indexOf(event.target as HTMLElement)));
  return {
    events: { onKeyDown: move, onFocusIn },
    tabIndexOf: (index) => (index === Math.min(current, count - 1) ? 0 : -1),
  };
}
