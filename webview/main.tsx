import "@vscode/codicons/dist/codicon.css";
import "../media/index.css";
import { render } from "preact";
import { consume } from "./components/hooks";
import { host, onHostEvent } from "./host";
import { failureText } from "./model/text";
import { App } from "./panes/frame/app";
import { runCommand } from "./state/commands";
import { findOpen, stepThroughHits } from "./state/find";
import { openFailure, reload } from "./state/reload";
import { focusRequest } from "./state/view";

onHostEvent("changed", (session) => void reload(session));
onHostEvent("command", runCommand);

// Ctrl+C, Cmd+C and Edit > Copy all end here. Text that is selected, in a box or out of one, is the browser's to copy.
document.addEventListener("copy", (event) => {
  const focus = document.activeElement;
  if (
    focus?.matches("vscode-text-field, vscode-text-area") ||
    (getSelection()?.toString() && !focus?.matches(".scroller-view"))
  )
    return;
  event.preventDefault();
  runCommand("copyHex");
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "F3" || !findOpen.peek()) return;
  consume(event);
  stepThroughHits(event.shiftKey ? -1 : 1);
});

// The mouse's own back and forward buttons.
document.addEventListener("mouseup", (event) => {
  if (event.button < 3) return;
  event.preventDefault();
  runCommand(event.button === 3 ? "goBack" : "goForward");
});

// VS Code focuses the page as a whole, where the arrows would do nothing.
function focusTreeByDefault(): void {
  if (document.hasFocus() && document.activeElement === document.body) focusRequest.value = "tree";
}
window.addEventListener("focus", () => setTimeout(focusTreeByDefault));
focusTreeByDefault();
// A request can wait for its pane. By then the user may be typing elsewhere, even a password.
window.addEventListener("blur", () => (focusRequest.value = undefined));

const root = document.getElementById("root");
if (root) render(<App />, root);

host.session().then(reload, (error: unknown) => (openFailure.value = failureText(error)));
