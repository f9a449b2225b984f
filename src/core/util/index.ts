export * from "./devices";
export * from "./errors";
export * from "./job";
export * from "./lru";
export * from "./memo";
export * from "./once";
export * from "./temporary-name";
