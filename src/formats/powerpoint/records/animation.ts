import { oneOf, unit, yesNo, type Cursor } from "../../../core/decode";
import { UTF16 } from "../../../core/text";
import type { RecordType } from "../../officeart";
import { atom, container, flags, plain, scalars, type Definitions } from "./define";
import { zipped } from "./document";
import { colourOrIndex } from "./values";

function animationInfo(r: Cursor): void {
  colourOrIndex(r, "dimColor");
  flags(r, 4, "fReverse:2 fAutomatic:2 fSound:2 fStopSound:2 fPlay:2 fSynchronous:2 fHide:2 fAnimateBg:2");
  r.u32("soundIdRef");
  r.i32("delayTime", unit("ms"));
  scalars(r, "orderID:i16 slideCount:u16 animBuildType:u8 animEffect:u8 animEffectDirection:u8 animAfterEffect:u8");
  scalars(r, "textBuildSubEffect:u8 oleVerb:u8 unused:u16");
}

function timeNode(r: Cursor): void {
  scalars(r, "reserved1 restart");
  const type = oneOf({ 0: "parallel", 1: "sequential", 3: "behaviour", 4: "media" });
  r.summary(type(r.u32("type", type)));
  scalars(r, "fill reserved2 reserved3:u8 unused:3");
  r.i32("duration", (value) => (value < 0 ? "endless" : `${value} ms`));
  flags(r, 4, "fFillProperty fRestartProperty reserved4 fGroupingTypeProperty fDurationProperty");
}

function variant(r: Cursor): void {
  const type = r.u8("type", oneOf(["Boolean", "integer", "float", "string"]));
  if (type === 0) r.summary(yesNo(r.u8("boolValue", yesNo)));
  else if (type === 1) r.summary(String(r.i32("intValue")));
  else if (type === 2) r.summary(String(r.f32("floatValue")));
  else if (type === 3) r.summary(r.textZ("stringValue", r.remaining, UTF16));
}

const used = (names: string): string => names.replace(/\b[A-Z]\w+/g, "f$&PropertyUsed");

/** Flags that say which properties count, then the properties. */
const behaviour = (name: string, properties: string, fields: string): RecordType =>
  atom(`Time${name}BehaviorAtom`, (r) => [flags(r, 4, used(properties)), scalars(r, fields)]);

const COMPONENTS = [
  ["red", "green", "blue"],
  ["hue", "saturation", "luminance"],
  ["index", "unused1", "unused2"],
];

function colourBehaviour(r: Cursor): void {
  flags(r, 4, used("By From To ColorSpace Direction"));
  for (const name of ["colorBy", "colorFrom", "colorTo"]) {
    r.struct(name, () => {
      const components = COMPONENTS[r.u32("model", oneOf(["RGB", "HSL", "scheme index"]))];
      if (components) components.forEach((component) => r.i32(component));
      else r.unknown(12);
    });
  }
}

const POINTS = "fXBy:f32 fYBy:f32 fXFrom:f32 fYFrom:f32 fXTo:f32 fYTo:f32";

/** [MS-PPT] 2.8 */
export const animationRecords: Definitions = {
  0x0ff1: atom("AnimationInfoAtom", animationInfo),
  0x1014: container("AnimationInfoContainer"),
  0x2afb: plain("VisualShapeAtom", "type refType shapeIdRef data1:i32 data2:i32"),
  0x2b00: plain("HashCode10Atom", "hash"),
  0x2b01: plain("VisualPageAtom", "type"),
  0x2b02: container("BuildListContainer"),
  0x2b03: plain("BuildAtom", "buildType buildId shapeIdRef fExpanded:bool fUIExpanded:bool unused:u16"),
  0x2b04: container("ChartBuildContainer"),
  0x2b05: plain("ChartBuildAtom", "chartBuild fAnimBackground:bool unused:3"),
  0x2b06: container("DiagramBuildContainer"),
  0x2b07: plain("DiagramBuildAtom", "diagramBuild"),
  0x2b08: container("ParaBuildContainer"),
  0x2b09: plain(
    "ParaBuildAtom",
    "paraBuild buildLevel fAnimBackground:bool fReverse:bool fUserSetAnimBackground:bool fAutomatic:bool delayTime",
  ),
  0x2b0a: plain("LevelInfoAtom", "level"),
  0x2b0b: zipped("RoundTripAnimationAtom"),
  0x2b0d: plain("RoundTripAnimationHashAtom", "animationChecksum"),
  0xf125: container("TimeConditionContainer"),
  0xf127: atom("TimeNodeAtom", timeNode),
  0xf128: plain("TimeConditionAtom", "triggerObject triggerEvent id delay:i32"),
  0xf129: plain("TimeModifierAtom", "type value"),
  0xf12a: container("TimeBehaviorContainer"),
  0xf12b: container("TimeAnimateBehaviorContainer"),
  0xf12c: container("TimeColorBehaviorContainer"),
  0xf12d: container("TimeEffectBehaviorContainer"),
  0xf12e: container("TimeMotionBehaviorContainer"),
  0xf12f: container("TimeRotationBehaviorContainer"),
  0xf130: container("TimeScaleBehaviorContainer"),
  0xf131: container("TimeSetBehaviorContainer"),
  0xf132: container("TimeCommandBehaviorContainer"),
  0xf133: behaviour("", "Additive reserved1 AttributeNames", "behaviorAdditive behaviorAccumulate behaviorTransform"),
  0xf134: atom("TimeAnimateBehaviorAtom", (r) => [
    r.u32("calcMode", oneOf(["discrete", "linear", "formula"])),
    flags(r, 4, used("By From To CalcMode AnimationValues ValueType")),
    r.u32("valueType", oneOf(["string", "number", "colour"])),
  ]),
  0xf135: atom("TimeColorBehaviorAtom", colourBehaviour),
  0xf136: behaviour("Effect", "Transition Type Progress fRuntimeContextObsolete", "effectTransition"),
  0xf137: behaviour("Motion", "By From To Origin Path reserved1 EditRotation PointsTypes", `${POINTS} behaviorOrigin`),
  0xf138: behaviour("Rotation", "By From To Direction", "fBy:f32 fFrom:f32 fTo:f32 rotationDirection"),
  0xf139: behaviour("Scale", "By From To fZoomContentsUsed", `${POINTS} fZoomContents:bool unused:3`),
  0xf13a: behaviour("Set", "To ValueType", "valueType"),
  0xf13b: behaviour("Command", "Type Command", "commandBehaviorType"),
  0xf13c: container("ClientVisualElementContainer"),
  0xf13d: ({ parent }) =>
    container(`TimePropertyList4Time${parent?.recType === 0xf12a ? "Behavior" : "NodeContainer"}`),
  0xf13e: container("TimeStringListContainer"),
  0xf13f: container("TimeAnimationValueListContainer"),
  0xf140: atom("TimeIterateDataAtom", (r) => [
    scalars(r, "iterateInterval iterateType iterateDirection iterateIntervalType"),
    flags(r, 4, used("IterateDirection IterateType IterateInterval IterateIntervalType")),
  ]),
  0xf141: atom("TimeSequenceDataAtom", (r) => [
    scalars(r, "concurrency nextAction previousAction reserved1"),
    flags(r, 4, used("Concurrency NextAction PreviousAction")),
  ]),
  0xf142: atom("TimeVariant", variant),
  0xf143: plain("TimeAnimationValueAtom", "time:i32"),
  0xf144: container("ExtTimeNodeContainer"),
  0xf145: container("SubEffectContainer"),
};
