import { structure } from "../definition";
import { Id } from "../ids";
import { EVERY_VERSION } from "../version";

const MORE = "Carries more of the record before it.";
const MORE_AFTER_HEADER = "Carries more of the record before it, after a header of its own.";

/** Continuations, whose data is decoded with the record that they continue, and records that are only named. */
export const undecodedRecords = [
  structure({ id: Id.Continue, name: "Continue", spec: "2.4.58", versions: EVERY_VERSION }, MORE),
  structure({ id: Id.ContinueBigName, name: "ContinueBigName", spec: "2.4.59" }, MORE),
  structure({ id: Id.ContinueFrt, name: "ContinueFrt", spec: "2.4.60" }, MORE_AFTER_HEADER),
  structure({ id: Id.ContinueFrt11, name: "ContinueFrt11", spec: "2.4.61" }, MORE_AFTER_HEADER),
  structure({ id: Id.ContinueFrt12, name: "ContinueFrt12", spec: "2.4.62" }, MORE_AFTER_HEADER),
  structure({ id: Id.CrtMlFrtContinue, name: "CrtMlFrtContinue", spec: "2.4.71" }, MORE_AFTER_HEADER),
  structure({ id: 0x0865, name: "CrErr", spec: "2.4.64" }),
  structure({ id: 0x0098, name: "LPr", spec: "2.4.158" }),
  structure({ id: 0x00c2, name: "AddMenu" }),
  structure({ id: 0x00a9, name: "CoordList" }),
  structure({ id: 0x0034, name: "DDEObjName" }),
  structure({ id: 0x00c3, name: "DelMenu" }),
  structure({ id: 0x0088, name: "Edg" }),
  structure({ id: 0x0032, name: "Font2" }),
  structure({ id: 0x0095, name: "LHNGraph" }),
  structure({ id: 0x0089, name: "Pub" }),
  structure({ id: 0x0096, name: "Sound" }),
  structure({ id: 0x0091, name: "Sub" }),
  structure({ id: 0x00df, name: "UdDesc" }),
];
