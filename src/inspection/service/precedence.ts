/** Longer than the round trip between the calls that one click leads to. */
const QUIET_MS = 150;

/**
 * Keeps background work out of the way of what the user is waiting for. It goes by the clock, not by the calls under
 * way: one of those may be waiting for a key that the background work is deriving.
 */
export class Precedence {
  private quietFrom = 0;

  /** Says that something is being done for the user. */
  claim(ms: number = QUIET_MS): void {
    this.quietFrom = Math.max(this.quietFrom, performance.now() + ms);
  }

  /** Ends once nothing has been done for the user for a moment. */
  async giveWay(): Promise<void> {
    while (performance.now() < this.quietFrom) {
      await new Promise((resolve) => setTimeout(resolve, this.quietFrom - performance.now()));
    }
  }
}
