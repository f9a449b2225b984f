import { describe, expect, it } from "vitest";
import { fromHex } from "../../../src/core/bytes";
import type { Credential, EncryptionView, LogValue, Step } from "../../../src/protocol";
import { PLAINTEXT, diagramNodes } from "../../../webview/model/diagram/graph";
import { NODE_HEIGHT, layOut, pathOf } from "../../../webview/model/diagram/layout";
import { fileStates, logMarks } from "../../../webview/model/diagram/states";
import { withUnreached } from "../../../webview/model/steps";
import { serve } from "../inspection/support";
import { CASE_PASSWORD, fixture } from "../support/inspect";

const password = (text: string): Credential => ({ kind: "password", password: text });

async function viewOf(file: string, credential: Credential): Promise<EncryptionView> {
  const { inspection, calls } = await serve(fixture(file));
  await inspection.unlock({ credential });
  return calls.encryption("job", "");
}

async function diagramOf(file: string, credential = password(CASE_PASSWORD)) {
  const view = await viewOf(file, credential);
  const { steps, unreached } = withUnreached(view.steps, view.unreached);
  const nodes = diagramNodes(steps, view.state === "unlocked" || view.unreached !== undefined);
  const states = Object.fromEntries(fileStates(nodes, unreached, view));
  return { steps, nodes, states, node: (id: string) => nodes.find((node) => node.id === id)! };
}

const AGILE = "cases/ok-agile.xlsx";

async function knownKey(): Promise<Credential> {
  const { steps } = await viewOf(AGILE, password(CASE_PASSWORD));
  return { kind: "key", key: fromHex(steps.find(({ id }) => id === "secret-key")!.value)! };
}

const SEGMENTS = ["secret-key", "iv-1"];

describe.each<[string, string, () => Credential | Promise<Credential>, string[]]>([
  ["Agile", AGILE, () => password(CASE_PASSWORD), SEGMENTS],
  ["a known key", AGILE, knownKey, SEGMENTS],
  [
    "a certificate",
    "crypto/certificate.xlsx",
    () => ({ kind: "privateKey", file: fixture("crypto/key.pem") }),
    SEGMENTS,
  ],
  ["Standard", "cases/ok-standard.xlsx", () => password(CASE_PASSWORD), ["key"]],
  ["RC4", "cases/ok-rc4.xls", () => password(CASE_PASSWORD), ["key-0", "key-1"]],
  ["CryptoAPI", "cases/ok-cryptoapi-56.xls", () => password(CASE_PASSWORD), ["key-0", "key-1"]],
  ["XOR", "word/logbook-xor.doc", () => password("lighthouse"), ["xor-array"]],
])("the diagram of %s", (_, file, credential, dataKeys) => {
  it("has each step once, leads to the plaintext, and is all right", async () => {
    const { steps, nodes, states, node } = await diagramOf(file, await credential());
    const ids = (all: readonly Step[]) => all.map(({ id }) => id).sort();
    expect(ids(nodes.flatMap((one) => one.steps))).toEqual(ids(steps));
    expect(node(PLAINTEXT).inputs).toEqual(dataKeys);
    expect(new Set(Object.values(states))).toEqual(new Set(["right"]));
  });

  it.each([380, 640])("fits a screen %i pixels wide, with no overlap and no line behind a node", async (width) => {
    const { boxes, edges, height } = layOut((await diagramOf(file, await credential())).nodes, width);
    expect(height).toBeLessThan(520);
    for (const [index, box] of boxes.entries()) {
      const before = boxes[index - 1];
      expect(box.width).toBeGreaterThan(80);
      expect(box.left).toBeGreaterThan(before?.top === box.top ? before.left + before.width : -0.01);
      expect(box.left + box.width).toBeLessThan(width + 0.01);
    }
    for (const { from, to, points } of edges) {
      const boxesAt = ([x, y]: readonly [number, number]) =>
        boxes.filter((box) => x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + NODE_HEIGHT);
      expect(points.flatMap(boxesAt).map(({ node }) => node.id)).toEqual([from, to]);
    }
  });
});

describe("folding", () => {
  it("joins the rounds, a hash and its key, a stored value and its plaintext, and the segments' IVs", async () => {
    const { node } = await diagramOf(AGILE);
    const ids = (id: string) => node(id).steps.map((step) => step.id);
    expect(node("h0").inputs).toEqual(["salt", "password"]);
    expect(node("hn")).toMatchObject({ label: expect.stringMatching(/^Loop: H1\s…\sH\d+$/), inputs: ["h0"] });
    expect(ids("key-for-key")).toEqual(["final-key", "key-for-key"]);
    expect(ids("secret-key")).toEqual(["encrypted-key", "secret-key"]);
    expect(node("iv-1").label).toMatch(/^IV of segment 0,\s1$/);
  });

  it("ignores a repeated id, and an input that is missing or comes later", () => {
    const step = (id: string, ...inputs: string[]): Step => ({ id, name: id, value: "", spec: "", inputs });
    const nodes = diagramNodes([step("a", "b", "a"), step("b", "a", "gone"), step("a", "b")], false);
    expect(nodes.map(({ id, inputs }) => [id, inputs])).toEqual([
      ["a", []],
      ["b", ["a"]],
    ]);
    expect(layOut(nodes, 100).edges.map(pathOf)).toEqual(["M50 34C50 44 50 44 50 54"]);
    expect(layOut([], 100)).toEqual({ boxes: [], edges: [], height: 0 });
  });
});

describe("the file's checks", () => {
  it("blame no step before a verifier that fails", async () => {
    const { states } = await diagramOf(AGILE, password("wrong"));
    expect(Object.keys(states).filter((id) => ["right", "wrong"].includes(states[id]!))).toEqual(["computed-hash"]);
    expect(states).toMatchObject({
      password: "not confirmed",
      hn: "not confirmed",
      "computed-hash": "wrong",
      "secret-key": "not reached",
      [PLAINTEXT]: "not reached",
    });
  });

  it.each([
    ["cases/ok-standard.xlsx", ["key"]],
    ["cases/ok-rc4.xls", ["key-0", "key-1"]],
    ["word/logbook-xor.doc", ["xor-array"]],
  ])("confirm nothing in %s with a wrong password, and do not reach the plaintext", async (file, dataKeys) => {
    const { states, node } = await diagramOf(file, password("wrong"));
    expect(Object.values(states)).not.toContain("right");
    expect(Object.values(states)).toContain("wrong");
    expect(states[PLAINTEXT]).toBe("not reached");
    expect(node(PLAINTEXT).inputs).toEqual(dataKeys);
  });

  it("confirm nothing with a wrong known key", async () => {
    const { states, node } = await diagramOf(AGILE, { kind: "key", key: new Uint8Array(32) });
    expect(Object.values(states)).not.toContain("right");
    expect(node(PLAINTEXT).inputs).toEqual(SEGMENTS);
  });

  it("confirm what passed, although the HMAC fails", async () => {
    expect((await diagramOf("cases/bad-agile-hmac-of-plaintext.xlsx")).states).toMatchObject({
      hn: "right",
      "secret-key": "right",
      [PLAINTEXT]: "right",
      "hmac-key": "not confirmed",
      hmac: "wrong",
    });
  });

  it("do not confirm the IVs of a plaintext that is not well formed", async () => {
    expect((await diagramOf("cases/bad-agile-segment-from-1.xlsx")).states).toMatchObject({
      "secret-key": "right",
      "iv-1": "not confirmed",
      [PLAINTEXT]: "wrong",
    });
  });
});

it("a log marks each node with its worst value, also for a step that is not recorded", async () => {
  const { nodes } = await diagramOf(AGILE);
  const value = (verdict: LogValue["verdict"], step?: string): LogValue => ({
    ...{ line: 1, label: "", value: "", detail: "" },
    ...{ verdict, step },
  });
  const values = [value("right", "h1"), value("wrong", "h2"), value("follows", "hn"), value("right", "iv-9")];
  expect(Object.fromEntries(logMarks(nodes, [...values, value("unknown"), value("wrong", "other")]))).toEqual({
    hn: { state: "wrong", step: "h2" },
    "iv-1": { state: "right", step: "iv-1" },
  });
});
