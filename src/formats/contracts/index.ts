export * from "./allocation";
export * from "./format";
export * from "./lock";
export * from "./protection";
export * from "./signature";
