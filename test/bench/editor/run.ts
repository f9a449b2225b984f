import { symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "@playwright/test";
import { launch } from "../../e2e/support/launch";
import type { Workbench } from "../../e2e/support/workbench";
import { input } from "../inputs";
import { HostProbe } from "./host-probe";
import { FILES, Results, type FileName } from "./results";
import { Steps } from "./steps";

async function measure(workbench: Workbench, probe: HostProbe, rounds: number) {
  const results = new Results();
  const visit = async (name: FileName, work?: (steps: Steps) => Promise<unknown>) => {
    const before = await probe.take();
    const steps = await Steps.open(workbench, probe, name);
    await work?.(steps);
    results.closings.push(await steps.close());
    const after = await probe.take();
    results.readings.push(after);
    return { opening: steps.opening, added: after.peakMemory - before.memory, peak: after.peakMemory };
  };
  const timed = async (name: FileName, work?: (steps: Steps) => Promise<unknown>) =>
    results.add("open", name, (await visit(name, work)).opening);

  await probe.proveItSeesBlocks();
  // The first webview of a window installs a service worker, whatever the file.
  await visit("small.xls");

  for (let round = 0; round < rounds; round++) {
    for (const [name, lastSheet] of [
      ["small.xls", "Sheet1"],
      ["large.xls", "Sheet4"],
      ["tenfold.xls", "Sheet40"],
    ] as const) {
      await timed(name, async (steps) => results.add("last", name, await steps.reachLastRecord(lastSheet)));
    }
    for (const name of ["small-rc4.xls", "large-rc4.xls"] as const) {
      await timed(name, async (steps) => results.add("unlock", name, await steps.unlock()));
    }
    // Each starts as soon as the file is open, while the findings are still being gathered.
    await timed("large.xls", async (steps) => results.hexFrames.push(...(await steps.scrollBytes())));
    await timed("large.xls", async (steps) => results.listFrames.push(...(await steps.scrollRecords())));
  }

  for (const name of ["huge.cfb", "many-streams.cfb"] as const) {
    // A new process, or memory that an earlier file has freed would hide what this one takes.
    probe.forget();
    await workbench.reloadWindow();
    const { opening, ...memory } = await visit(name, (steps) => steps.checked());
    results.add("open", name, opening);
    results.memory.set(name, memory);
  }
  return results;
}

test("the editor", async () => {
  let probe!: HostProbe;
  const launched = await launch("node", false, (folder) => {
    for (const name of FILES) symlinkSync(input(name), join(folder, name));
    probe = new HostProbe(join(dirname(folder), "home"));
  });
  launched.workbench.page.setDefaultTimeout(30_000);
  try {
    const results = await measure(launched.workbench, probe, Number(process.env.BENCH_ROUNDS ?? 1));
    results.print();
  } catch (error) {
    await launched.workbench.page.screenshot({ path: test.info().outputPath("failure.png") });
    throw error;
  } finally {
    await launched.stop();
  }
});
