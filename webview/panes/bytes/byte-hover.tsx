import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { shorten } from "../../../src/core/text/display";
import type { Located } from "../../../src/protocol";
import { SeverityIcon } from "../../components/icon";
import { host } from "../../host";
import { valueText } from "../../model/field-text";
import { fileText, offsetText } from "../../model/text";
import { offsetBase } from "../../state/file";
import { findingMarks } from "../../state/findings";

export interface Hovered {
  readonly offset: number;
  readonly x: number;
  readonly y: number;
}

const DELAY_MS = 250;
const GAP = 16;

/** Names the field of the byte that the pointer rests on. */
export function ByteHover({ path, offset, x, y }: Hovered & { readonly path: string }): VNode | null {
  const [located, setLocated] = useState<Located>();
  useEffect(() => {
    const timer = setTimeout(() => host.locate({ path, offset }).then(setLocated, () => undefined), DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!located) return null;

  const field = located.fields.at(-1);
  const names = [located.trail.at(-1), ...located.fields].flatMap((part) => (part ? [fileText(part.name)] : []));
  const value = field && [valueText(field), field.meaning].filter(Boolean).join(" · ");
  const style = {
    ...(x < innerWidth / 2 ? { left: `${x}px` } : { right: `${Math.max(0, innerWidth - x - 4 * GAP)}px` }),
    ...(y < innerHeight * 0.7 ? { top: `${y + GAP}px` } : { bottom: `${innerHeight - y + GAP}px` }),
  };
  return (
    <div class="hover" role="tooltip" style={style}>
      <p>
        <strong>{names.join(" › ")}</strong>{" "}
        <span class="dim">
          {field ? field.type : "no field"} · {offsetText(offset, offsetBase.value)}
        </span>
      </p>
      {value && <p class="mono">{fileText(shorten(value, 160))}</p>}
      {field?.description && <p class="dim">{fileText(field.description)}</p>}
      {findingMarks.value
        .inBytes(path, offset, 1)
        .slice(0, 3)
        .map(({ severity, message }) => (
          <p>
            <SeverityIcon severity={severity} label={severity} /> {fileText(message)}
          </p>
        ))}
    </div>
  );
}
