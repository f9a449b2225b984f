import { toHex } from "../../core/bytes";
import { encodeUtf16 } from "../../core/text";
import type { Job } from "../../core/util";
import type { Hash, HashName, Hashes } from "../algorithms/hashes";
import { runHashLoop, runHashLoops, type HashLoop } from "../hash-loop";
import { recordRounds, roundsOf, shownRounds, stopsAt, type Rounds } from "../iterated-hash";
import { UNRECORDED, type Recorder, type Stored } from "../recorder";
import { edited, hashOf, numberTerm, ordered, term, type Term } from "./terms";
import type { Variation } from "./variation";

/** What a header declares about the hash of its password. */
export interface Spin {
  readonly hash: HashName;
  readonly salt: Stored;
  readonly spinCount: number;
  readonly section: string;
}

/** The first step of every scheme but XOR. */
export function passwordBytes(password: string, { passwordText, encoding }: Variation, trace: Recorder): Uint8Array {
  const text = passwordText?.text ?? password;
  const encoded = encoding?.encode(text);
  const name = encoded ? encoding?.formula : passwordText ? "UTF-16LE" : "UTF-16LE, no terminator";
  const formula = [name, passwordText?.how].filter(Boolean).join(", ");
  return trace.derived("password", "Password bytes", encoded ?? encodeUtf16(text), formula);
}

/** The counts that code is likely to use in place of a declared one. */
export function likelyRounds(declared: number): number[] {
  const near = [declared + 1, declared - 1, declared >> 1, 2 * declared, declared & 0xffff];
  const counts = [0, 100_000, 50_000, ...near, 1, 10, 100, 500, 1000, 1024, 2000, 4096, 5000, 10_000, 20_000];
  return [...new Set(counts)].filter((count) => count >= 0 && count !== declared);
}

/** All that a loop depends on, but for its count. */
function loopChoices({
  passwordText,
  encoding,
  saltOrder,
  edits,
  iterator,
  encryptor,
  passwordHash,
}: Variation): unknown[] {
  return [passwordText, encoding, saltOrder, edits?.salt, iterator, encryptor, passwordHash];
}

/** Whether a variation needs a hash loop of its own. One loop also gives the likely counts up to one past its own. */
export function needsOwnLoop(variation: Variation, declared: number): boolean {
  return (variation.rounds ?? 0) > declared + 1 || loopChoices(variation).some(Boolean);
}

/** A loop without its stops, and what tells it from other loops. */
interface LoopStart extends Omit<HashLoop, "stops"> {
  readonly key: string;
  readonly count: number;
}

/** H0 and Hn of one password. The loop is the slow part, so each is run once for all variations that share it. */
export class PasswordHash {
  private readonly known = new Map<string, Rounds>();
  private last: { inputs: unknown[]; hn: Uint8Array } | undefined;

  constructor(
    private readonly password: string,
    readonly declared: Spin,
    private readonly hashes: Hashes,
  ) {}

  used({ encryptor, passwordHash }: Variation): Spin {
    return { ...this.declared, ...encryptor, ...passwordHash };
  }

  /** H0 of CryptoAPI, Standard and Agile. */
  async first(variation: Variation, trace: Recorder): Promise<Uint8Array> {
    const { hash, salt, section } = this.used(variation);
    trace.stage("Password hash", section);
    const password = term("password", passwordBytes(this.password, variation, trace));
    const salted = edited(term("salt", trace.read("salt", "Salt", salt)), variation.edits?.salt);
    const terms = ordered(salted, password, variation.saltOrder);
    const inputs = terms.map((each) => (each === password ? "password" : "salt"));
    return trace.computed("h0", "H0", hashOf(await this.hashes(hash), terms), ...inputs);
  }

  private async startOf(variation: Variation, trace: Recorder): Promise<LoopStart> {
    const { iterator: counter = {}, rounds: count = this.declared.spinCount } = variation;
    const { hash } = this.used(variation);
    const start = await this.first(variation, trace);
    return { hash, start, counter, count, key: toHex(start) + JSON.stringify(counter) };
  }

  private cached({ key, count }: LoopStart): Rounds | undefined {
    const rounds = this.known.get(key);
    return shownRounds(count).every((round) => rounds?.has(round)) ? rounds : undefined;
  }

  /** `isBrief` stops at the count. Otherwise the loop also gives the likely counts, which a search asks for next. */
  private loopOf({ hash, start, counter, count }: LoopStart, isBrief: boolean = false): HashLoop {
    const { spinCount } = this.declared;
    const last = isBrief ? count : Math.max(count, spinCount + 1);
    const counts = [count, spinCount, ...likelyRounds(spinCount)].filter((each) => each <= last);
    return { hash, start, counter, stops: stopsAt(counts.flatMap(shownRounds)) };
  }

  private keep({ key }: LoopStart, loop: HashLoop, values: readonly Uint8Array[]): Rounds {
    const rounds = new Map([...(this.known.get(key) ?? []), ...roundsOf(loop, values)]);
    this.known.set(key, rounds);
    return rounds;
  }

  /** Hn. */
  async iterated(variation: Variation, trace: Recorder, job: Job): Promise<Uint8Array> {
    // A search tries thousands of variations in a row that differ only after Hn.
    const inputs = [variation.rounds, ...loopChoices(variation)];
    if (trace === UNRECORDED && this.last?.inputs.every((input, index) => input === inputs[index])) return this.last.hn;
    const start = await this.startOf(variation, trace);
    let rounds = this.cached(start);
    if (!rounds) {
      const loop = this.loopOf(start, start.count < this.declared.spinCount - 1);
      rounds = this.keep(start, loop, await runHashLoop(loop, job));
    }
    this.last = { inputs, hn: recordRounds(start.hash, start.counter, start.count, rounds, trace) };
    return this.last.hn;
  }

  /** Runs the loops of many variations on all cores, and yields each variation's index once its loop is cached. */
  async *prepare(variations: readonly Variation[], job: Job): AsyncGenerator<number> {
    const starts: LoopStart[] = [];
    for (const variation of variations) starts.push(await this.startOf(variation, UNRECORDED));
    const loops = new Map<LoopStart, HashLoop>();
    const planned = new Set<string>();
    for (const start of starts) {
      const loop = this.loopOf(start);
      const plan = `${start.key}${loop.stops.at(-1)}`;
      if (!this.cached(start) && !planned.has(plan)) loops.set(start, loop);
      planned.add(plan);
    }
    const results = runHashLoops([...loops.values()], job);
    try {
      for (const [index, start] of starts.entries()) {
        const loop = loops.get(start);
        if (loop) this.keep(start, loop, (await results.next()).value as Uint8Array[]);
        yield index;
      }
    } finally {
      await results.return(undefined);
    }
  }

  /** The values after given numbers of rounds. They are cached too. */
  async roundsAt(counts: readonly number[], variation: Variation, job: Job): Promise<Rounds> {
    const start = await this.startOf(variation, UNRECORDED);
    const loop = { hash: start.hash, start: start.start, counter: start.counter, stops: stopsAt(counts) };
    const values = await runHashLoop(loop, job);
    this.keep(start, loop, values);
    return roundsOf(loop, values);
  }
}

/** Hfinal = H(Hn + block). */
export function finalHash(hash: Hash, hn: Uint8Array, block: Term, variation: Variation): Term {
  const { finalOrder, edits, rehashesHn } = variation;
  const own = edited(term("Hn", hn), edits?.hn);
  const input = rehashesHn ? hashOf(hash, [own, numberTerm("block 0", 0)]) : own;
  return finalOrder === "first only" ? input : hashOf(hash, ordered(input, block, finalOrder));
}
