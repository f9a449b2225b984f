import { expect, test } from "vitest";
import { hex } from "../../../src/core/bytes";
import { recordType } from "../../../src/formats/excel/biff/definition";
import { biffStructures, versionsOf } from "../../../src/formats/excel/biff/registry";
import { xlsbStructures } from "../../../src/formats/excel/xlsb";
import { Brt } from "../xlsb/ids";
import { Id, OldId } from "./ids";

test("no id has two definitions in one BIFF version", () => {
  const keys = biffStructures().flatMap((each) => versionsOf(each).map((version) => `${hex(each.id)} in ${version}`));
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test("each record of the enumeration has its name and its section", () => {
  const listed = Object.entries(Id).map(([name, id], index) => ({ id, name, spec: `[MS-XLS] 2.4.${index + 1}` }));
  const firsts = listed.filter((each) => each === listed.find(({ id }) => id === each.id));
  expect(firsts.map(({ id }) => recordType(id))).toMatchObject(firsts);
});

test("each record outside the enumeration has its name and no section", () => {
  const listed = Object.entries(OldId).map(([name, id]) => ({ id, name: name.replace(/_\d$/, ""), spec: undefined }));
  expect(listed.map(({ id }) => recordType(id))).toMatchObject(listed);
});

test("each .xlsb record has one definition, with its name", () => {
  const defined = xlsbStructures().map(({ id, name }) => `${id} ${name}`);
  expect(defined.sort()).toEqual(
    Object.entries(Brt)
      .map(([name, id]) => `${id} Brt${name}`)
      .sort(),
  );
});
