import { expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { fixture } from "../support/inspect";
import { digest, hexOf, open } from "./support";

interface Answer {
  file: string;
  password?: string;
  scheme?: string;
  steps?: string[];
  plain?: { path: string; sha256: string };
  finding?: string;
}

const answers: Answer[] = JSON.parse(Buffer.from(fixture("cases/answers.json")).toString());

test.each(answers.filter(({ plain }) => plain))(
  "$file decrypts, and shows every step",
  async ({ file, password, scheme, steps, plain }) => {
    const { state, payload, findings } = await open(fixture(`cases/${file}`), password);
    expect(state.lock.scheme).toBe(scheme);
    expect(hexOf(digest("sha256", await payload(plain!.path)))).toBe(plain!.sha256);
    const shown = [...state.attempt!.steps, ...(await state.verify(new Job()))!.steps];
    expect(shown.map(({ value }) => value)).toEqual(expect.arrayContaining(steps!));
    const ids = shown.map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(
      expect.arrayContaining(shown.flatMap(({ inputs = [], mustEqual = [] }) => inputs.concat(mustEqual))),
    );
    expect(await findings()).toEqual([]);
  },
);

test.each(answers.filter(({ finding, password }) => finding && password))(
  "$file gets $finding alone, with no secret in it",
  async ({ file, password, finding }) => {
    const { state, findings } = await open(fixture(`cases/${file}`), password);
    const found = await findings();
    expect(found.map(({ rule }) => rule)).toEqual([finding]);
    const text = JSON.stringify(found).toLowerCase();
    for (const secret of [password!, ...(state.attempt?.steps ?? []).map(({ value }) => value.slice(0, 10))])
      expect(text).not.toContain(secret.toLowerCase());
  },
);
