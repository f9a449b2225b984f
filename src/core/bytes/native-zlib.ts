import { once } from "../util/once";

/** Node's zlib, several times as fast as JavaScript. Absent in a browser and before Node 20.16. */
export const nativeZlib = once(() =>
  typeof process === "object" ? process.getBuiltinModule?.("node:zlib") : undefined,
);
