import { ANY_FILE_VIEW_TYPE, VIEW_TYPE } from "../protocol";
import { registerCommands } from "./commands";
import { actionsOn } from "./commands/actions";
import { TextTabs } from "./commands/text-tabs";
import { OpenFiles } from "./files/open-files";
import { TextFiles } from "./files/text-files";
import type { Platform } from "./platform";
import { Provider } from "./provider";
import { vscode } from "./vscode";

export function register(context: vscode.ExtensionContext, platform: Platform): void {
  const files = new OpenFiles(platform);
  const tabs = new TextTabs(files);
  const dist = vscode.Uri.joinPath(context.extensionUri, "dist");
  const provider = new Provider(dist, platform, files, new TextFiles(platform), (file) =>
    actionsOn(file, platform, tabs),
  );
  const options = { supportsMultipleEditorsPerDocument: true, webviewOptions: { retainContextWhenHidden: true } };
  context.subscriptions.push(
    files,
    tabs.register(),
    ...[VIEW_TYPE, ANY_FILE_VIEW_TYPE].map((type) =>
      vscode.window.registerCustomEditorProvider(type, provider, options),
    ),
    ...registerCommands(provider, files, tabs, platform),
  );
}
