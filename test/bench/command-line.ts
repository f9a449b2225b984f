import CFB from "cfb";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { FOLDER, PASSWORD, input } from "./inputs";
import { printTable, race, run, shown, succeeds, type Command } from "./measure";

interface Peer {
  readonly name: string;
  readonly installed: () => boolean;
  readonly command: (file: string) => Command;
}

const OUT = join(FOLDER, "out.bin");
const PYTHON = "/usr/bin/python3";
const POI = "/usr/share/java/poi.jar";
const OFFICECRYPTO = resolve("test/bench/node_modules/officecrypto-tool");

const node = (script: string, ...args: string[]): Command => [process.execPath, "-e", script, ...args];
const ours = (...args: string[]): Command => [process.execPath, "dist/cli.js", ...args];

const cfb: Peer = {
  name: "cfb",
  installed: () => true,
  command: (file) => node(`console.log(require("cfb").read(process.argv[1], { type: "file" }).FullPaths)`, file),
};
const biffViewer: Peer = {
  name: "POI BiffViewer",
  installed: () => existsSync(POI) && succeeds(["java", "-version"]),
  command: (file) => ["java", "-cp", POI, "org.apache.poi.hssf.dev.BiffViewer", file],
};
const msoffcrypto: Peer = {
  name: "msoffcrypto-tool",
  installed: () => succeeds([PYTHON, "-c", "import msoffcrypto"]),
  command: (file) => [PYTHON, "-m", "msoffcrypto", "-p", PASSWORD, file, OUT],
};
const officecrypto: Peer = {
  name: "officecrypto-tool",
  installed: () => existsSync(OFFICECRYPTO),
  command: (file) =>
    node(
      `const [, tool, file, password, out] = process.argv;
       require(tool).decrypt(fs.readFileSync(file), { password }).then((plain) => fs.writeFileSync(out, plain));`,
      ...[OFFICECRYPTO, file, PASSWORD, OUT],
    ),
};

const decrypt = (file: string) => ours("decrypt", file, "-o", OUT, "--password", PASSWORD);

const JOBS = [
  ["`ls`, large workbook", "large.xls", (file: string) => ours("ls", file), [cfb], "3×"],
  ["`check`, large workbook", "large.xls", (file: string) => ours("check", file), [biffViewer], "2×, 250 MB"],
  ["`dump`, large workbook", "large.xls", (file: string) => ours("dump", file), [biffViewer], "none"],
  ["`decrypt`, large workbook, RC4 CryptoAPI", "large-rc4.xls", decrypt, [msoffcrypto, officecrypto], "8×, 200 MB"],
  ["`decrypt`, 50 MB Agile", "large-agile.docx", decrypt, [msoffcrypto, officecrypto], "2×, 150 MB"],
  ["`decrypt`, small Agile", "small-agile.docx", decrypt, [msoffcrypto, officecrypto], "1.1×"],
] as const;

/** A fast wrong answer is no result. */
function checkDecryption() {
  if (!msoffcrypto.installed()) return;
  // Each tool blanks FilePass in its own way, so a workbook is compared from its second block on.
  const workbook = (file: Buffer) =>
    Buffer.from(CFB.find(CFB.read(file, { type: "buffer" }), "Workbook")!.content).subarray(1024);
  for (const name of ["small-agile.docx", "large-agile.docx", "large-rc4.xls"] as const) {
    const [theirs, mine] = [msoffcrypto.command, decrypt].map((command) => {
      run(command(input(name)));
      return name.endsWith(".xls") ? workbook(readFileSync(OUT)) : readFileSync(OUT);
    });
    if (!theirs!.equals(mine!)) throw new Error(`Our plaintext of ${name} differs from msoffcrypto-tool's.`);
  }
}

export function againstPeers(rounds: number, match: string) {
  checkDecryption();
  const rows = JOBS.filter(([job]) => job.includes(match)).map(([job, name, command, peers, target]) => {
    const file = input(name);
    const present = peers.filter((peer) => peer.installed());
    const [mine, ...theirs] = race([command(file), ...present.map((peer) => peer.command(file))], rounds);
    const results = peers.map(
      (peer) => `${peer.name}: ${present.includes(peer) ? shown(theirs[present.indexOf(peer)]!) : "skipped"}`,
    );
    const ratio = theirs.length
      ? `${(Math.min(...theirs.map(({ seconds }) => seconds)) / mine!.seconds).toFixed(2)}×`
      : "";
    return [job, shown(mine!), results.join("; "), ratio, target];
  });
  printTable(["Job", "OLE Inspector", "Peers", "Speed against the fastest", "Target"], rows);
}

export function atScale(rounds: number) {
  const files = (["large.xls", "tenfold.xls", "huge.cfb", "many-streams.cfb"] as const).map(input);
  const rows = ["ls", "check"].map((job) => [
    `\`${job}\``,
    ...race(
      files.map((file) => ours(job, file)),
      rounds,
    ).map(shown),
  ]);
  printTable(["Job", "Large workbook", "Ten times as large", "3 GB, version 4", "100,000 streams"], rows);
  console.log(`\nNode alone starts in ${shown(race([node("")], rounds)[0]!)}.`);
}

/** A wrong password is the slowest case: nothing fits, so everything is tried. Letters outside ASCII add encodings. */
export function searching(rounds: number) {
  const check = (...more: string[]) => ours("check", input("small-agile.docx"), "--password", "Schlüssel 🔑", ...more);
  const figures = race([check(), check("--deep")], rounds, 3).map(shown);
  printTable(["Job", "Usual", "`--deep`"], [["`check` with a wrong password", ...figures]]);
}
