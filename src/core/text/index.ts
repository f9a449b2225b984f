export * from "./display";
export * from "./text";
export * from "./windows-types";
export * from "./xml-format";
export * from "./xml";
