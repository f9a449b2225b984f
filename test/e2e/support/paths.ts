import { join } from "node:path";

const TEST = join(__dirname, "..", "..");

export const OUTPUT = join(TEST, "output");

export const sample = (name: string): string => join(TEST, "fixtures", "samples", name);

export const testCase = (name: string): string => join(TEST, "fixtures", "cases", name);

/** Of every sample. */
export const PASSWORD = "lighthouse";

export const reported = (name: string): string => join(TEST, "fixtures", "reported", name);

export const REPORTED_PASSWORD = "Möwe-am-Kai-3";

export const cryptoFixture = (name: string): string => join(TEST, "fixtures", "crypto", name);
