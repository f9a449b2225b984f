import { vscode } from "../vscode";

export function nameOf(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, "..");
}

/** Where a dialog about this file starts. Git history, for one, has no folder to write in. */
export function nearbyFolder(uri: vscode.Uri): vscode.Uri {
  const workspace = vscode.workspace.workspaceFolders?.[0]?.uri;
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false && workspace ? workspace : folderOf(uri);
}

export async function chooseFile(title: string, near?: vscode.Uri): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, defaultUri: near && nearbyFolder(near) }))?.[0];
}
