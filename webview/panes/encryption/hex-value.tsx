import type { VNode } from "preact";

/** In groups of four bytes that are set apart by margins, so that selected text pastes as plain hex. */
export function HexValue({ value, marked }: { value: string; marked?: number }): VNode {
  const group = (digits: string, index: number): VNode => {
    const at = 2 * (marked ?? -1) - 8 * index;
    if (at < 0 || at >= digits.length) return <span>{digits}</span>;
    return (
      <span>
        {digits.slice(0, at)}
        <mark>{digits.slice(at, at + 2)}</mark>
        {digits.slice(at + 2)}
      </span>
    );
  };
  return <code class="hex-value">{value.match(/.{1,8}/g)?.map(group) ?? "(no bytes)"}</code>;
}
