// npm run fuzz -- [--count N] [--seed N] [--jobs N] [--password TEXT] [FOLDER...]
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { getHeapStatistics } from "node:v8";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { exercise, inputOf } from "./exercise";
import { loadSamples, type Samples } from "./samples";

const HEAP_MB = 256;
/** Nearly all that an input allocates dies with it, so a roomy young generation saves much collecting. */
const YOUNG_MB = 192;
const PROGRESS_EVERY = 25_000;
const NOTIFICATION_DELAY_MS = 20_000;
/** Buffers lie outside the heap. No sample is over 400 KB. */
const BUFFERS_MB = 128;
const OUTPUT = "test/output/fuzz";

interface Plan {
  folders: string[];
  password: string;
  first: number;
  end: number;
  step: number;
  /** The seed being run, for the main thread to see when a worker hangs or dies. */
  current: Int32Array;
  /** What ended the worker before this one, on the seed before `first`. */
  fatal?: string;
}

interface Message {
  line?: string;
  failed?: boolean;
}

/** Keeps an input that has failed, and says where. */
function keep(samples: Samples, seed: number) {
  const { sample, bytes } = inputOf(samples, seed);
  mkdirSync(OUTPUT, { recursive: true });
  writeFileSync(`${OUTPUT}/${seed}.bin`, bytes);
  return `${OUTPUT}/${seed}.bin, from ${sample.name}`;
}

async function work({ folders, password, first, end, step, current, fatal }: Plan) {
  const samples = await loadSamples(folders, password);
  const send = (message: Message) => parentPort!.postMessage(message);
  const faults = new Set<string>();
  const fail = (seed: number, reason: string) => {
    const isNew = faults.size < faults.add(reason.replace(/\d+/g, "")).size;
    send({ failed: true, line: isNew ? `${keep(samples, seed)}: ${reason}` : undefined });
  };
  if (fatal) fail(first - step, fatal);
  else send({ line: `${samples.files.length} samples with ${samples.kinds.length} kinds of structure` });
  let slowest = { seed: first, ms: 0 };
  for (let seed = first; seed < end; seed += step) {
    Atomics.store(current, 0, seed);
    const [began, buffers] = [performance.now(), getHeapStatistics().external_memory];
    try {
      await exercise(samples, seed);
      const taken = (getHeapStatistics().external_memory - buffers) / 2 ** 20;
      if (taken > BUFFERS_MB) fail(seed, `${Math.round(taken)} MB of buffers`);
    } catch (thrown) {
      fail(seed, thrown instanceof Error ? thrown.stack!.split("\n").slice(0, 4).join("\n") : JSON.stringify(thrown));
    }
    const ms = Math.round(performance.now() - began);
    if (ms > slowest.ms) slowest = { seed, ms };
    if (seed % PROGRESS_EVERY === 0) send({ line: `at seed ${seed}` });
  }
  send({ line: `slowest, at ${slowest.ms} ms: ${keep(samples, slowest.seed)}` });
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      count: { type: "string", default: "100000" },
      seed: { type: "string", default: "1" },
      jobs: { type: "string", default: String(availableParallelism()) },
      password: { type: "string", default: "lighthouse" },
    },
  });
  const folders = (positionals.length ? positionals : ["test/fixtures"]).map((folder) => resolve(folder));
  const [start, count, step] = [values.seed, values.count, values.jobs].map(Number) as [number, number, number];
  let failures = 0;

  const lane = (first: number, fatal?: string) =>
    new Promise<void>((done, failed) => {
      const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
      const plan: Plan = { folders, password: values.password, first, end: start + count, step, current, fatal };
      const worker = new Worker(process.argv[1]!, {
        workerData: plan,
        resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: YOUNG_MB },
      });
      let seen = -1;
      let reason: string | undefined;
      const watch = setInterval(() => {
        if (seen >= 0 && seen === current[0]) {
          reason = `no result after ${NOTIFICATION_DELAY_MS / 1000} s`;
          void worker.terminate();
        }
        seen = current[0]!;
      }, NOTIFICATION_DELAY_MS);
      worker.on("message", (message: Message) => {
        if (message.failed) failures++;
        if (message.line) console.log(message.line);
      });
      worker.on("error", (error) => (reason = error.message));
      worker.on("exit", () => {
        clearInterval(watch);
        if (!reason) return done();
        if (current[0]! < 0) return failed(new Error(reason));
        lane(current[0]! + step, reason).then(done, failed);
      });
    });

  const began = Date.now();
  console.log(`${count} inputs, seeds ${start} to ${start + count - 1}`);
  await Promise.all(Array.from({ length: step }, (_, index) => lane(start + index)));
  console.log(`${count - failures} passed, ${failures} failed`);
  console.log(`${Math.round((Date.now() - began) / 1000)} s`);
  process.exitCode = failures ? 1 : 0;
}

void (isMainThread ? main() : work(workerData));
