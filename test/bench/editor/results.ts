import { median, printTable } from "../measure";
import type { Reading } from "./host-probe";
import { WHEEL_SPEED, type Frame } from "./page-probes";
import type { Steps } from "./steps";

export const FILES = [
  "small.xls",
  "large.xls",
  "tenfold.xls",
  "small-rc4.xls",
  "large-rc4.xls",
  "huge.cfb",
  "many-streams.cfb",
] as const;

export type FileName = (typeof FILES)[number];
type Step = "open" | "unlock" | "last";
type Row = readonly [what: string, measured: string, target: string, met: boolean];

/** Frames come at whole refreshes of 16.7 ms, give or take the clock's rounding. */
const ONE_REFRESH = 17.5;

const ms = (time: number) => `${Math.round(time)} ms`;
const megabytes = (bytes: number) => Math.round(bytes / 2 ** 20);

function scrolling(what: string, frames: readonly Frame[]): Row[] {
  const slow = frames.map(({ took }) => took).sort((a, b) => a - b)[Math.ceil(0.95 * frames.length) - 1]!;
  const late = frames.filter(({ took }) => took > ONE_REFRESH).length;
  const blank = frames.filter((frame) => frame.blank).length;
  return [
    [
      `${what}: frame time, 95th percentile`,
      `${slow.toFixed(1)} ms; ${late} of ${frames.length} are late`,
      "16.7 ms",
      slow <= ONE_REFRESH,
    ],
    [`${what}: frames with a blank row`, `${blank} of ${frames.length}`, "none", blank === 0],
  ];
}

export class Results {
  readonly hexFrames: Frame[] = [];
  readonly listFrames: Frame[] = [];
  readonly readings: Reading[] = [];
  readonly closings: Awaited<ReturnType<Steps["close"]>>[] = [];
  readonly memory = new Map<FileName, { added: number; peak: number }>();
  private readonly times = new Map<string, number[]>();

  add(step: Step, name: FileName, time: number) {
    this.times.set(`${step} ${name}`, [...(this.times.get(`${step} ${name}`) ?? []), time]);
  }

  private time(step: Step, name: FileName) {
    return median(this.times.get(`${step} ${name}`)!);
  }

  private ratio(what: string, step: Step, name: FileName, other: FileName, most: number): Row {
    const [time, base] = [this.time(step, name), this.time(step, other)];
    return [what, `${ms(time)} against ${ms(base)}: ${(time / base).toFixed(2)}×`, `${most}×`, time <= most * base];
  }

  private opensIn(what: string, name: FileName): Row {
    const { added, peak } = this.memory.get(name)!;
    const measured = `${ms(this.time("open", name))}; adds ${megabytes(added)} MB, to ${megabytes(peak)} MB`;
    return [`${what}: opening, and the extension host's memory`, measured, "300 MB in all", megabytes(peak) < 300];
  }

  private blocking(): Row {
    const most = (what: keyof Reading) => Math.max(...this.readings.map((reading) => reading[what]));
    const parts = `running: ${ms(most("longestRun"))}; with waits for a core: ${ms(most("longestGap"))}`;
    const block = most("longestBlock");
    const blocks = this.readings.map(({ longestBlock }) => longestBlock);
    const spread = `over 50 ms in ${blocks.filter((each) => each > 50).length} of ${blocks.length} files opened`;
    return ["Longest block of the extension host", `${ms(block)} (${parts}); ${spread}`, "50 ms", block <= 50];
  }

  private always(title: string, holds: (closing: Results["closings"][number]) => boolean): Row {
    const [held, all] = [this.closings.filter(holds).length, this.closings.length];
    return [title, `${held} of ${all} times`, "always", all > 0 && held === all];
  }

  print() {
    const last = this.time("last", "large.xls");
    const rows: Row[] = [
      this.ratio("Large workbook against 10 KB: tree and first bytes", "open", "large.xls", "small.xls", 1.5),
      this.ratio("Large workbook against 10 KB: first plaintext", "unlock", "large-rc4.xls", "small-rc4.xls", 1.5),
      ["Large workbook: last record", ms(last), "2 s", last <= 2000],
      ...scrolling("Hex view", this.hexFrames),
      ...scrolling("Record list", this.listFrames),
      this.blocking(),
      this.ratio("470 MB against the large workbook: tree and first bytes", "open", "tenfold.xls", "large.xls", 10),
      this.ratio("470 MB against the large workbook: last record", "last", "tenfold.xls", "large.xls", 10),
      this.opensIn("3 GB, version 4", "huge.cfb"),
      this.opensIn("100,000 streams", "many-streams.cfb"),
      this.always("Closing an editor frees its worker", ({ closed }) => closed.workers === 0),
      this.always("An open editor holds no file handle", ({ open }) => open.handles === 0),
    ];
    printTable(
      ["In the editor", "Measured", "Target", "Met"],
      rows.map(([what, measured, target, met]) => [what, measured, target, met ? "yes" : "no"]),
    );
    console.log(`\nThe wheel turns at ${WHEEL_SPEED} pixels a second.`);
  }
}
