import type { ComponentChildren, VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { Button, Spinner, Tabs } from "../../components/controls";
import { Icon } from "../../components/icon";
import { Split } from "../../components/split";
import { host } from "../../host";
import type { Tab } from "../../model/saved-view";
import { failureText, fileText } from "../../model/text";
import { overview, session } from "../../state/file";
import { findOpen, goToOpen } from "../../state/find";
import { openFailure, opening } from "../../state/reload";
import { tab } from "../../state/view";
import { BytesTab } from "../bytes/bytes-tab";
import { EncryptionTab } from "../encryption/encryption-tab";
import { FindingsTab, FindingsTitle } from "../findings/findings-tab";
import { FindBar } from "../search/find-bar";
import { FindResults } from "../search/find-results";
import { GoToBar } from "../search/go-to-bar";
import { SectorsTab } from "../sectors/sectors-tab";
import { StructurePane } from "../structure/structure-pane";
import { Banners } from "./banners";
import { Header } from "./header";
import { StatusLine } from "./status-line";

const VIEWS: Record<Tab, () => VNode | null> = {
  bytes: BytesTab,
  encryption: EncryptionTab,
  sectors: SectorsTab,
  findings: FindingsTab,
};

function Workspace(): VNode {
  const View = VIEWS[tab.value];
  const tabs: [Tab, ComponentChildren][] = [
    ["bytes", "Bytes"],
    ["encryption", "Encryption"],
    ["sectors", "Sectors"],
    ["findings", <FindingsTitle />],
  ];
  return (
    <div class="app" aria-busy={opening.value}>
      <Header />
      <Banners />
      {goToOpen.value ? <GoToBar /> : findOpen.value && <FindBar />}
      <main class="workspace">
        <Split share="tree" direction="row" label="Resize the structure tree">
          <Split share="results" direction="column" label="Resize the search results">
            <StructurePane />
            {findOpen.value && <FindResults />}
          </Split>
          <Tabs label="Views" active={tab.value} tabs={tabs} onChange={(id) => (tab.value = id)}>
            <View />
          </Tabs>
        </Split>
      </main>
      <StatusLine />
    </div>
  );
}

function Message({ icon, text, onRetry }: { icon: string; text: string; onRetry?(): unknown }): VNode {
  return (
    <main class="message">
      <Icon name={icon} />
      <h1>{fileText(session.value?.fileName ?? "OLE Inspector")}</h1>
      <p role="alert">{fileText(text)}</p>
      <div class="actions">
        {onRetry && <Button look="primary" label="Retry" onClick={onRetry} />}
        <Button look={onRetry ? "secondary" : "primary"} label="Reopen with…" onClick={() => host.reopenWith()} />
      </div>
    </main>
  );
}

export function App(): VNode {
  const [bug, drawAgain] = useErrorBoundary() as [unknown, () => void];
  if (bug) return <Message icon="bug" text={`OLE Inspector has a bug: ${failureText(bug)}`} onRetry={drawAgain} />;
  const file = session.value?.file;
  const failure = file?.status === "failed" ? file.message : openFailure.value;
  if (failure) return <Message icon="warning" text={failure} onRetry={() => host.retry()} />;
  if (overview.value?.refusal) return <Message icon="file" text={overview.value.refusal} />;
  if (overview.value) return <Workspace />;
  return (
    <main class="message waiting">
      <Spinner />
      <p>Opening…</p>
    </main>
  );
}
