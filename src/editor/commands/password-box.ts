import { messageOf } from "../../core/util";
import { withoutLinks } from "../progress";
import { vscode } from "../vscode";

interface SecretPrompt {
  readonly title: string;
  readonly prompt: string;
  /** Gives the reason to ask again, or nothing when the answer is accepted. `stop` is aborted if the box is closed. */
  check(answer: string, stop: AbortController): Promise<string | undefined>;
}

/** Asks in a masked box that stays open until an answer is accepted (true), or the user gives up (false). */
export function askSecret({ title, prompt, check }: SecretPrompt): Promise<boolean> {
  const box = Object.assign(vscode.window.createInputBox(), {
    title: withoutLinks(title),
    prompt: withoutLinks(prompt),
    password: true,
    ignoreFocusOut: true,
  });
  let checking: AbortController | undefined;
  let accepted = false;
  let refused: string | undefined;
  box.onDidChangeValue((value) => value !== refused && (box.validationMessage = undefined));
  box.onDidAccept(async () => {
    if (checking) return;
    const answer = box.value;
    checking = new AbortController();
    box.validationMessage = undefined;
    box.busy = true;
    const error = await check(answer, checking).catch(messageOf);
    checking = undefined;
    if (error === undefined) {
      accepted = true;
      return box.hide();
    }
    refused = answer;
    box.busy = false;
    box.validationMessage = withoutLinks(error);
    if (box.value === answer) box.valueSelection = [0, answer.length];
  });
  box.show();
  return new Promise((resolve) => {
    box.onDidHide(() => {
      checking?.abort();
      box.dispose();
      resolve(accepted);
    });
  });
}
