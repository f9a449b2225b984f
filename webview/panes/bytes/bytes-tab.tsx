import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Button, Radios } from "../../components/controls";
import { useSize } from "../../components/hooks";
import { Icon } from "../../components/icon";
import { Empty } from "../../components/parts";
import { Split } from "../../components/split";
import { host } from "../../host";
import { fileText } from "../../model/text";
import { chooseRow } from "../../state/navigation";
import { selectedStream, selection } from "../../state/selection";
import { byteView, layout, setLayout } from "../../state/view";
import { FieldsPane } from "../fields/fields-pane";
import { HexView } from "./hex-view";
import { Picture } from "./picture";
import { ValuesPane } from "./values-pane";

/** In pixels. In less room, the values take the place of the fields. */
const MIN_WIDTH_FOR_VALUES = 900;
const MIN_WIDTH_FOR_PICTURE = 520;
const valuesBelow = signal(false);

function Breadcrumbs(): VNode {
  const trail = selection.value?.trail ?? [];
  return (
    <nav class="breadcrumbs" aria-label="Path">
      {trail.map((row, depth) => (
        <>
          {depth > 0 && <Icon name="chevron-right" />}
          <button type="button" title={fileText(row.name)} onClick={() => void chooseRow(trail.slice(0, depth + 1))}>
            {fileText(row.name)}
          </button>
        </>
      ))}
    </nav>
  );
}

function TextButtons({ path, language }: { path: string; language?: string }): VNode {
  const open = (formatted: boolean) => () => host.openAsText(path, formatted);
  return (
    <>
      <Button look="tool" icon="go-to-file" label="Open as text" onClick={open(false)} />
      {language === "xml" && (
        <Button look="tool" icon="list-tree" label="Formatted" hint="Open as formatted text" onClick={open(true)} />
      )}
    </>
  );
}

function Hex(): VNode | null {
  const stream = selectedStream.value;
  if (!selection.value) return null;
  if (!stream) return <Empty icon="folder">A storage has no bytes of its own. Select a stream in it.</Empty>;
  return stream.length > 0 ? <HexView stream={stream} /> : <Empty icon="file-binary">This stream is empty.</Empty>;
}

export function BytesTab(): VNode {
  const [ref, { width }] = useSize();
  const stream = selectedStream.value;
  const node = selection.value?.trail.findLast((row) => row.kind === "stream" && row.path === stream?.path);
  const wide = width >= MIN_WIDTH_FOR_VALUES;
  const showValues = wide ? layout.value.showValues : valuesBelow.value;
  const toggleValues = (): void =>
    wide ? setLayout({ showValues: !showValues }) : void (valuesBelow.value = !showValues);
  const picture = node?.preview === "image" && <Picture key={node.path} row={node} />;
  return (
    <div class="pane bytes" ref={ref}>
      <div class="pane-bar wraps">
        <Breadcrumbs />
        <div class="tools">
          {node?.preview === "text" && <TextButtons path={node.path} language={node.language} />}
          {stream?.state === "decrypted" && (
            <Radios
              label="Bytes to show"
              value={byteView.value}
              options={{ plain: "Plain", stored: "Stored", both: "Both" }}
              onChange={(view) => (byteView.value = view)}
            />
          )}
          <Button
            icon="symbol-numeric"
            label="Values"
            hint="Read the selection as numbers, a time, a GUID and text"
            pressed={showValues}
            onClick={toggleValues}
          />
        </div>
      </div>
      <Split share="hex" direction="column" label="Resize the fields">
        <Split share="values" direction="row" label="Resize the values">
          <Hex />
          {wide && showValues && <ValuesPane />}
        </Split>
        {!wide && showValues ? (
          <ValuesPane />
        ) : (
          <Split
            share="picture"
            direction={width >= MIN_WIDTH_FOR_PICTURE ? "row" : "column"}
            label="Resize the picture"
          >
            <FieldsPane />
            {picture}
          </Split>
        )}
      </Split>
    </div>
  );
}
