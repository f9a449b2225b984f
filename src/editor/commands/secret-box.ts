import { messageOf } from "../../core/util";
import { inert } from "../progress";
import { vscode } from "../vscode";

interface Question {
  readonly title: string;
  readonly prompt: string;
  /** Gives the reason to ask again, or nothing when the answer will do. `stop` is aborted if the box is shut. */
  check(answer: string, stop: AbortController): Promise<string | undefined>;
}

/** Asks in a masked box that stays open until an answer will do (true), or the user gives up (false). */
export function askSecret({ title, prompt, check }: Question): Promise<boolean> {
  const box = Object.assign(vscode.window.createInputBox(), {
    title: inert(title),
    prompt: inert(prompt),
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
    const objection = await check(answer, checking).catch((error: unknown) => messageOf(error));
    checking = undefined;
    if (objection === undefined) {
      accepted = true;
      return box.hide();
    }
    refused = answer;
    box.busy = false;
    box.validationMessage = inert(objection);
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
