import type { Format, Node } from "../contracts";
import { Project } from "./project";
import { rules } from "./rules";

export type { Project } from "./project";
export { revealHex, takeLine } from "./project-stream";

export function projectAt(node: Node): Project | undefined {
  if (node.type !== "storage") return undefined;
  const dir = node.stream("VBA", "dir");
  return dir && !dir.locked ? new Project(node, dir) : undefined;
}

export const vba: Format = {
  name: "vba",
  rules: Object.values(rules),
  document(node) {
    const project = projectAt(node);
    return (
      project && {
        kind: "VBA project",
        content: (stream) => project.content(stream),
        check: (report) => project.check(report),
      }
    );
  },
};
