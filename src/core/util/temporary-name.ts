/** For a file that is written beside its target and then renamed. It is short, since the target's name may not be. */
export function temporaryName(): string {
  return `.ole-inspector-${Math.random().toString(36).slice(2)}.tmp`;
}
