import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Row } from "../../../src/protocol";
import { Button } from "../../components/controls";
import { useTask } from "../../components/hooks";
import { Empty, TaskStatus } from "../../components/parts";
import { host } from "../../host";
import { fileText } from "../../model/text";

export function Picture({ row }: { row: Row }): VNode {
  const task = useTask(() => host.image(row.path), [row.path]);
  const image = task.result.value;
  const [shown, setShown] = useState<{ url: string; size?: string }>();
  // An <img> runs no script and fetches nothing, whatever the picture holds.
  const url = useMemo(
    () => image && URL.createObjectURL(new Blob([image.bytes.slice()], { type: image.mime })),
    [image],
  );
  useEffect(() => () => void (url && URL.revokeObjectURL(url)), [url]);
  const loaded = shown?.url === url ? shown : undefined;
  return (
    <section class="pane picture" aria-label="Picture">
      <div class="pane-bar">
        <h2>Picture</h2>
        <span class="dim">{[image?.mime, loaded?.size].filter(Boolean).join(" · ")}</span>
        <div class="tools">
          <Button look="tool" icon="save" label="Save picture" onClick={() => host.saveStream(row.path, false)} />
        </div>
      </div>
      {task.status.value === "failed" && <TaskStatus task={task} doing="Reading" />}
      {loaded && !loaded.size && (
        <Empty icon="file-media">VS Code cannot draw this picture. Save it to look at it.</Empty>
      )}
      {url && (!loaded || loaded.size) && (
        <div class="picture-frame">
          <img
            src={url}
            alt={`The picture in ${fileText(row.name)}`}
            onLoad={({ currentTarget: img }) => setShown({ url, size: `${img.naturalWidth} × ${img.naturalHeight}` })}
            onError={() => setShown({ url })}
          />
        </div>
      )}
    </section>
  );
}
