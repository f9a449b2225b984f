/** The only module that knows the toolkit, which is archived. */
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodePanels,
  vsCodeProgressRing,
  vsCodeRadio,
  vsCodeRadioGroup,
  vsCodeTextArea,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import { h, type ComponentChildren, type VNode } from "preact";
import { classes } from "../model/text";
import { attempt } from "../state/file";
import type { FocusTarget } from "../state/view";
import { useFocusTarget } from "./hooks";
import { Icon } from "./icon";

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeProgressRing(),
  vsCodeRadio(),
  vsCodeRadioGroup(),
  vsCodeTextArea(),
  vsCodeTextField(),
);

function element(name: string, props: Record<string, unknown>, ...children: ComponentChildren[]): VNode {
  return h(`vscode-${name}`, props, ...children) as VNode;
}

const valueOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;

interface ButtonProps {
  readonly label: string;
  readonly icon?: string;
  /** "icon" shows no text, and "tool" drops its text where room is short. An `icon` makes "icon" the default. */
  readonly look?: "primary" | "secondary" | "tool" | "icon";
  readonly hint?: string;
  /** The key that does the same, for the tooltip. */
  readonly shortcut?: string;
  readonly disabled?: boolean;
  readonly pressed?: boolean;
  readonly expanded?: boolean;
  /** A failure is shown in the status line. */
  onClick(): unknown;
}

export function Button(props: ButtonProps): VNode {
  const {
    label,
    icon,
    look = icon ? "icon" : "secondary",
    hint,
    shortcut,
    disabled = false,
    pressed,
    expanded,
    onClick,
  } = props;
  const flat = look === "tool" || look === "icon";
  return element(
    "button",
    {
      class: classes(look, flat ? "icon" : undefined, pressed && "pressed"),
      // Before the appearance, or the toolkit puts in a label of its own.
      "aria-label": label,
      appearance: flat ? "icon" : look,
      title: hint ?? (shortcut ? `${label} (${shortcut})` : flat ? label : ""),
      disabled,
      // Set on the button inside: the host element has no role that could carry them.
      ref: (host: HTMLElement | null) => {
        const inner = host?.shadowRoot?.querySelector("button");
        if (pressed !== undefined) inner?.setAttribute("aria-pressed", String(pressed));
        if (expanded !== undefined) inner?.setAttribute("aria-expanded", String(expanded));
      },
      onClick: () => disabled || attempt(onClick),
    },
    icon && <Icon name={icon} />,
    look !== "icon" && <span class="button-text">{label}</span>,
  );
}

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly focusName?: FocusTarget;
  onInput(value: string): void;
  onEnter?(event: KeyboardEvent): void;
}

export function TextField({ label, value, placeholder, focusName, onInput, onEnter }: TextFieldProps): VNode {
  const props = {
    ref: useFocusTarget(focusName),
    value,
    placeholder: placeholder ?? label,
    onInput: (event: Event) => onInput(valueOf(event)),
    onKeyDown: (event: KeyboardEvent) => event.key === "Enter" && onEnter?.(event),
  };
  return element("text-field", props, label);
}

/** A browser may send what it checks the spelling of to a server. */
const noSpellCheck = (host: HTMLElement | null): void =>
  host?.shadowRoot?.querySelector("textarea")?.setAttribute("spellcheck", "false");

export function TextArea({ label, value, placeholder, onInput }: Omit<TextFieldProps, "focusName" | "onEnter">): VNode {
  const props = {
    ref: noSpellCheck,
    value,
    placeholder,
    rows: 5,
    resize: "vertical",
    onInput: (event: Event) => onInput(valueOf(event)),
  };
  return element("text-area", props, label);
}

interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  /** The label of each value. */
  readonly options: Readonly<Record<Value, string>>;
  onChange(value: Value): void;
}

/** `group` and `item` are the toolkit's elements, and `flag` is the property that marks the chosen item. */
function choice<Value extends string>(props: ChoiceProps<Value>, group: string, item: string, flag: string): VNode {
  const { label, value, options, onChange } = props;
  const changed = (event: Event): void => {
    const chosen = valueOf(event) as Value;
    if (Object.hasOwn(options, chosen) && chosen !== value) onChange(chosen);
  };
  return element(
    group,
    { "aria-label": label, ...(group === "dropdown" && { title: label }), value, onChange: changed },
    Object.entries<string>(options).map(([key, text]) =>
      element(item, { key, value: key, [flag]: key === value }, text),
    ),
  );
}

export function Dropdown<Value extends string>(props: ChoiceProps<Value>): VNode {
  return choice(props, "dropdown", "option", "selected");
}

export function Radios<Value extends string>(props: ChoiceProps<Value>): VNode {
  return choice(props, "radio-group", "radio", "checked");
}

interface TabsProps<Id extends string> {
  readonly label: string;
  readonly active: Id;
  readonly tabs: readonly (readonly [id: Id, title: ComponentChildren])[];
  /** The content of the active tab. */
  readonly children: ComponentChildren;
  onChange(id: Id): void;
}

/** The toolkit labels a tab once, which would hide a count that comes later. */
const nameByContent = (tab: HTMLElement | null): void => tab?.removeAttribute("aria-label");

export function Tabs<Id extends string>({ label, active, tabs, children, onChange }: TabsProps<Id>): VNode {
  const changed = (event: Event): void => {
    const { activeid } = event.currentTarget as HTMLElement & { activeid: string };
    const chosen = tabs.find(([id]) => `tab-${id}` === activeid);
    if (event.target === event.currentTarget && chosen) onChange(chosen[0]);
  };
  return element(
    "panels",
    { "aria-label": label, role: "region", activeid: `tab-${active}`, activeindicator: false, onChange: changed },
    tabs.map(([id, title]) => element("panel-tab", { key: id, id: `tab-${id}`, ref: nameByContent }, title)),
    tabs.map(([id]) =>
      element("panel-view", { key: id, id: `view-${id}`, class: "tab-view" }, id === active && children),
    ),
  );
}

/** Always beside words that say what is going on. */
export function Spinner(): VNode {
  return element("progress-ring", { "aria-hidden": "true" });
}
