import { signal } from "@preact/signals";
import { isCancelled } from "../../src/core/util/errors";
import { failureText } from "./text";

/** Few, so that after a drag of the scrollbar the page in view does not queue behind those passed on the way. */
const MAX_IN_FLIGHT = 3;

/** Numbered pages that are fetched as the view nears them. */
export class PageCache<Page> {
  readonly failure = signal<string | undefined>(undefined);
  private readonly arrivals = signal(0);
  private readonly pages = new Map<number, Page>();
  private readonly inFlight = new Map<number, Promise<Page>>();
  private readonly failed = new Set<number>();
  private wanted: readonly number[] = [];

  constructor(
    private readonly fetch: (index: number) => Promise<Page>,
    private readonly capacity: number = 64,
  ) {}

  /** The page, if it is here. A component that asks is drawn again when more arrive. */
  get(index: number): Page | undefined {
    void this.arrivals.value;
    return this.pages.get(index);
  }

  load(index: number): Promise<Page> {
    const page = this.pages.get(index);
    if (page) return Promise.resolve(page);
    const loading = this.inFlight.get(index) ?? this.request(index);
    this.inFlight.set(index, loading);
    return loading;
  }

  /** Replaces what is waiting to be fetched. The most urgent comes first. */
  want(indexes: readonly number[]): void {
    this.wanted = indexes;
    for (const index of indexes) {
      if (this.inFlight.size >= MAX_IN_FLIGHT) return;
      if (!this.pages.has(index) && !this.failed.has(index)) this.load(index).catch(() => undefined);
    }
  }

  private async request(index: number): Promise<Page> {
    try {
      const page = await this.fetch(index);
      this.keep(index, page);
      return page;
    } catch (error) {
      this.failed.add(index);
      if (!isCancelled(error)) this.failure.value = failureText(error);
      throw error;
    } finally {
      this.inFlight.delete(index);
      this.want(this.wanted);
    }
  }

  private keep(index: number, page: Page): void {
    for (const old of this.pages.keys()) {
      if (this.pages.size < this.capacity) break;
      if (!this.wanted.includes(old)) this.pages.delete(old);
    }
    this.pages.set(index, page);
    this.arrivals.value = this.arrivals.peek() + 1;
  }
}

/** The pages that hold items `first` to `last`, then `margin` more on each side, nearest first. */
export function pagesAround(first: number, last: number, pageSize: number, total: number, margin: number): number[] {
  const [low, high] = [Math.floor(first / pageSize), Math.floor(last / pageSize)];
  const pages = Array.from({ length: high - low + 1 }, (_, step) => low + step);
  for (let step = 1; step <= margin; step++) pages.push(high + step, low - step);
  return pages.filter((page) => page >= 0 && page * pageSize < total);
}
