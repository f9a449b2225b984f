import { counted } from "../../core/text";
import { Job, memo } from "../../core/util";
import { choicesOf, withMistakes, type Explanation, type Mistake } from "./mistake";

/** Something that the right mistakes make true: a verifier matches, an output is reproduced. */
export interface Test<V> {
  /** Those that bear on it. They leave the outcome of earlier tests alone. */
  readonly mistakes: readonly Mistake<V>[];
  passes(variation: V, job: Job): Promise<boolean> | boolean;
  /** Runs the hash loops of slow variations ahead, and yields the index of each that is ready. */
  prepare?(variations: readonly V[], job: Job): AsyncIterable<number>;
  /** Where a trial is dear: the most pairs, or triples, that the usual search tries. */
  readonly limit?: number;
  /** Where a trial can read a whole stream: how many bytes have been read so far. */
  bytesRead?(): number;
  readonly maxTogether?: number;
}

/** "deep" also tries pairs that need further hash loops. "single" tries no combinations. */
export type SearchDepth = "single" | "usual" | "deep";

/**
 * How many slow mistakes are combined with how many quick ones, the likeliest for their cost first. The sizes of one
 * tier are tried on each hash loop while the next loops are still running.
 */
const TIERS: readonly (readonly [slow: number, quick: readonly number[]])[] = [
  [0, [0, 1, 2]],
  [1, [0, 1]],
  [2, [0]],
  [0, [3]],
  [2, [1]],
  [1, [2]],
];

/** Where a trial is cheap, the usual search tries every pair, and triples if there are no more than this. */
const MAX_TRIPLES = 8000;
/** The usual search stops combining when one test has read this much, which takes about a second. */
const MAX_BYTES_READ = 256 << 20;
/** A deep search allows this many times as much. */
const DEEP_FACTOR = 100;
/** Combinations stop here. That leaves time within a minute for single mistakes, which are always all tried. */
const DEEP_MS = 48_000;
/** How many explanations that fit equally are carried on to the next test. */
const MAX_EXPLANATIONS = 8;

const choices = memo((mistake: Mistake<object>) => choicesOf(mistake.variation));
const clash = (a: Mistake<object>, b: Mistake<object>): boolean => choices(a).some((made) => choices(b).includes(made));
const goTogether = (a: Explanation<object>, b: Explanation<object>): boolean =>
  !a.some((one) => b.some((other) => clash(one, other)));

/** Each set of `size` mistakes that can be made together. Nothing if there are more than `limit`. */
function subsets<M extends Mistake<object>>(mistakes: readonly M[], size: number, limit: number): M[][] | undefined {
  const sets: M[][] = [];
  const grow = (set: M[], rest: readonly M[]): boolean => {
    if (set.length === size) return sets.push(set) <= limit;
    return rest.every((next, index) => {
      const later = set.length + 1 < size ? rest.slice(index + 1) : [];
      return grow(
        [...set, next],
        later.filter((other) => !clash(next, other)),
      );
    });
  };
  return grow([], mistakes) ? sets : undefined;
}

async function* indexes(count: number): AsyncGenerator<number> {
  for (let index = 0; index < count; index++) yield index;
}

/** The job of the trials. It reports the progress of the whole search, and is cancelled with it. */
class TrialJob extends Job {
  label = "";
  fraction = 0;

  constructor(private readonly whole: Job) {
    super();
  }

  override get due(): boolean {
    return this.whole.due;
  }

  override pause(): Promise<void> {
    return this.whole.pause(this.label, this.fraction);
  }
}

const LABELS = ["Checking", "Trying mistakes", "Trying pairs of mistakes", "Trying three mistakes together"];
const SIZES = ["mistake", "pair", "triple"];

/**
 * Finds the fewest mistakes that pass a row of tests. Explanations that pass a test equally are all kept, for a later
 * test to choose among. What is left at the end cannot be told apart.
 */
export class Search<V extends object> {
  /** The likeliest first. */
  explanations: readonly Explanation<V>[] = [[]];
  /** Whether a test went unexplained, and a deep search would try more on it. */
  canSearchDeeper = false;
  /** For the last test: how many single mistakes, pairs and triples were tried. */
  private tried = [0, 0, 0];
  private isCutShort = false;
  private readonly deadline: number;
  private readonly job: TrialJob;

  constructor(
    private readonly base: V,
    private readonly depth: SearchDepth,
    job: Job,
  ) {
    this.deadline = depth === "deep" ? Date.now() + DEEP_MS : Infinity;
    this.job = new TrialJob(job);
  }

  /** The variation of the likeliest explanation. */
  get variation(): V {
    return withMistakes(this.base, this.explanations[0] ?? []);
  }

  /** A sentence on the last test, when it went unexplained. */
  get triedText(): string {
    const counts = this.tried.flatMap((count, index) => (count ? counted(count, SIZES[index] as string) : []));
    if (counts.length === 0) return "";
    const list = [counts.slice(0, -1).join(", "), counts.at(-1)].filter(Boolean).join(" and ");
    return `Tried without a fit: ${list}${this.isCutShort ? ", and then the search reached its limit" : ""}.`;
  }

  /** Adds a mistake that was shown in another way than by a test. */
  add(mistake: Mistake<V>): void {
    this.explanations = this.explanations.map((explanation) => [...explanation, mistake]);
  }

  /** Keeps the explanations that score highest. */
  async keepBest(score: (variation: V) => Promise<number>): Promise<void> {
    if (this.explanations.length < 2) return;
    const scores: number[] = [];
    for (const explanation of this.explanations) scores.push(await score(withMistakes(this.base, explanation)));
    this.explanations = this.explanations.filter((_, index) => scores[index] === Math.max(...scores));
  }

  /** Adds the fewest mistakes that pass a test. If none do, the explanations stay as they are. */
  async explain(test: Test<V>): Promise<boolean> {
    const { mistakes, maxTogether = Infinity } = test;
    const [slowOnes, quickOnes] = [mistakes.filter((m) => m.isSlow), mistakes.filter((m) => !m.isSlow)];
    let hasMore = false;
    this.tried = [0, 0, 0];
    this.isCutShort = false;
    for (const [slow, sizes] of TIERS) {
      const slowSets = subsets(slowOnes, slow, Infinity) ?? [];
      const quickSets = (quick: number): Explanation<V>[] => {
        if (slow + quick > maxTogether || slowSets.length === 0 || (slow + quick > 1 && this.isCutShort)) return [];
        const sets = subsets(quickOnes, quick, this.limitOf(test, slow, quick));
        hasMore ||= !sets;
        return sets ?? [];
      };
      // Without a loop to wait for, each size is a tier of its own, and is not made before it is needed.
      for (const together of slow === 0 ? sizes.map((size) => [size]) : [sizes]) {
        const found = await this.tryTier(test, slowSets, together.flatMap(quickSets));
        if (found.length === 0) continue;
        this.explanations = found.slice(0, MAX_EXPLANATIONS);
        return true;
      }
    }
    this.canSearchDeeper ||= (hasMore || this.isCutShort) && this.depth !== "deep";
    return false;
  }

  /** The most sets of quick mistakes that a tier may have. A tier with more is left out. */
  private limitOf(test: Test<V>, slow: number, quick: number): number {
    if (slow + quick <= 1) return Infinity;
    const limit = test.limit ?? (quick === 3 ? MAX_TRIPLES : Infinity);
    if (this.depth === "deep") return limit * DEEP_FACTOR;
    const isDeep = slow > 1 || (slow === 1 && quick > 1);
    return isDeep || this.depth === "single" ? 0 : limit;
  }

  private hasReachedLimit({ bytesRead }: Test<V>): boolean {
    const maxBytes = MAX_BYTES_READ * (this.depth === "deep" ? DEEP_FACTOR : 1);
    return (this.isCutShort ||= (bytesRead?.() ?? 0) > maxBytes || Date.now() > this.deadline);
  }

  /** The shortest explanations that pass. `quickSets` are in order of size. */
  private async tryTier(
    test: Test<V>,
    slowSets: readonly Explanation<V>[],
    quickSets: readonly Explanation<V>[],
  ): Promise<Explanation<V>[]> {
    if (quickSets.length === 0) return [];
    const { job } = this;
    const sizeOf = (quick: Explanation<V> | undefined): number => (slowSets[0]?.length ?? 0) + (quick?.length ?? 0);
    job.label = LABELS[sizeOf(quickSets.at(-1))] ?? "";
    const starts = slowSets.flatMap((slow) =>
      this.explanations.filter((earlier) => goTogether(earlier, slow)).map((earlier) => ({ slow, earlier })),
    );
    const variations = starts.map(({ earlier, slow }) => withMistakes(this.base, [...earlier, ...slow]));
    const ready = (slowSets[0]?.length && test.prepare?.(variations, job)) || indexes(starts.length);
    let found: Explanation<V>[] = [];
    let foundSize = Infinity;
    for await (const index of ready) {
      const { earlier, slow } = starts[index] as (typeof starts)[number];
      const made = [...earlier, ...slow];
      for (const [done, quick] of quickSets.entries()) {
        const size = sizeOf(quick);
        job.fraction = (index + done / quickSets.length) / starts.length;
        if (job.due) await job.pause();
        if (size > foundSize || (size > 1 && this.hasReachedLimit(test))) break;
        if (!goTogether(made, quick)) continue;
        if (size > 0 && earlier === this.explanations[0]) (this.tried[size - 1] as number)++;
        if (!(await test.passes(withMistakes(variations[index] as V, quick), job))) continue;
        found = [...(size < foundSize ? [] : found), [...made, ...quick]];
        foundSize = size;
      }
      // Another hash loop gives other bytes, so it cannot fit as well.
      if (found.length > 0 && starts[index + 1]?.slow !== slow) break;
      if (this.isCutShort && sizeOf(quickSets[0]) > 1) break;
    }
    return found;
  }
}
