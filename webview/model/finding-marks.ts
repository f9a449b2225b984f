import { overlaps } from "../../src/core/bytes/range";
import type { Finding, Row, Severity } from "../../src/protocol";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

export function mostSevere<T extends Finding>(findings: readonly T[]): T | undefined {
  return SEVERITIES.map((severity) => findings.find((finding) => finding.severity === severity)).find(Boolean);
}

/** Findings by where they are, for the marks in the tree and the hex view. */
export class FindingMarks<T extends Finding> {
  private readonly own = new Map<string, T[]>();
  private readonly below = new Map<string, T[]>();

  constructor(findings: readonly T[]) {
    const add = (map: Map<string, T[]>, path: string, finding: T): void =>
      void (map.get(path)?.push(finding) ?? map.set(path, [finding]));
    for (const finding of findings) {
      const { path } = finding;
      add(this.own, path, finding);
      for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
        add(this.below, path.slice(0, end), finding);
      }
    }
  }

  inBytes(path: string, offset: number, length: number): T[] {
    return (this.own.get(path) ?? []).filter((finding) => overlaps(finding.ranges, offset, length));
  }

  /** For a stream or a storage, this includes the findings of everything in it. */
  inRow({ kind, path, ranges }: Pick<Row, "kind" | "path" | "ranges">): readonly T[] {
    if (kind === "stream" || kind === "storage") return this.below.get(path) ?? [];
    return (this.own.get(path) ?? []).filter((finding) =>
      finding.ranges.some(([offset, length]) => overlaps(ranges, offset, Math.max(1, length))),
    );
  }
}
