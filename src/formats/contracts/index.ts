export * from "./allocation";
export * from "./decryptor";
export * from "./format";
export * from "./lock";
export * from "./protection";
export * from "./signature";
