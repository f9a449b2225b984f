import { once } from "../../../core/util";

/** The FIB's offset and size pairs in order, without "fc" and "lcb". Each version of Word adds to the one before. */
const GROUPS = {
  fibRgFcLcb97: `StshfOrig Stshf PlcffndRef PlcffndTxt PlcfandRef PlcfandTxt PlcfSed PlcPad PlcfPhe SttbfGlsy PlcfGlsy
    PlcfHdd PlcfBteChpx PlcfBtePapx PlcfSea SttbfFfn PlcfFldMom PlcfFldHdr PlcfFldFtn PlcfFldAtn PlcfFldMcr SttbfBkmk
    PlcfBkf PlcfBkl Cmds Unused1 SttbfMcr PrDrvr PrEnvPort PrEnvLand Wss Dop SttbfAssoc Clx PlcfPgdFtn AutosaveSource
    GrpXstAtnOwners SttbfAtnBkmk Unused2 Unused3 PlcSpaMom PlcSpaHdr PlcfAtnBkf PlcfAtnBkl Pms FormFldSttbs PlcfendRef
    PlcfendTxt PlcfFldEdn Unused4 DggInfo SttbfRMark SttbfCaption SttbfAutoCaption PlcfWkb PlcfSpl PlcftxbxTxt
    PlcfFldTxbx PlcfHdrtxbxTxt PlcffldHdrTxbx StwUser SttbTtmbd CookieData PgdMotherOldOld BkdMotherOldOld PgdFtnOldOld
    BkdFtnOldOld PgdEdnOldOld BkdEdnOldOld SttbfIntlFld RouteSlip SttbSavedBy SttbFnm PlfLst PlfLfo PlcfTxbxBkd
    PlcfTxbxHdrBkd DocUndoWord9 RgbUse Usp Uskf PlcupcRgbUse PlcupcUsp SttbGlsyStyle Plgosl Plcocx PlcfBteLvc DateTime
    PlcfLvcPre10 PlcfAsumy PlcfGram SttbListNames SttbfUssr`,
  fibRgFcLcb2000: `PlcfTch RmdThreading Mid SttbRgtplc MsoEnvelope PlcfLad RgDofr Plcosl PlcfCookieOld PgdMotherOld
    BkdMotherOld PgdFtnOld BkdFtnOld PgdEdnOld BkdEdnOld`,
  fibRgFcLcb2002: `Unused1 PlcfPgp Plcfuim PlfguidUim AtrdExtra Plrsid SttbfBkmkFactoid PlcfBkfFactoid Plcfcookie
    PlcfBklFactoid FactoidData DocUndo SttbfBkmkFcc PlcfBkfFcc PlcfBklFcc SttbfbkmkBPRepairs PlcfbkfBPRepairs
    PlcfbklBPRepairs PmsNew ODSO PlcfpmiOldXP PlcfpmiNewXP PlcfpmiMixedXP Unused2 Plcffactoid PlcflvcOldXP PlcflvcNewXP
    PlcflvcMixedXP`,
  fibRgFcLcb2003: `Hplxsdr SttbfBkmkSdt PlcfBkfSdt PlcfBklSdt CustomXForm SttbfBkmkProt PlcfBkfProt PlcfBklProt
    SttbProtUser Unused PlcfpmiOld PlcfpmiOldInline PlcfpmiNew PlcfpmiNewInline PlcflvcOld PlcflvcOldInline PlcflvcNew
    PlcflvcNewInline PgdMother BkdMother AfdMother PgdFtn BkdFtn AfdFtn PgdEdn BkdEdn AfdEdn Afd`,
  fibRgFcLcb2007: `Plcfmthd SttbfBkmkMoveFrom PlcfBkfMoveFrom PlcfBklMoveFrom SttbfBkmkMoveTo PlcfBkfMoveTo
    PlcfBklMoveTo Unused1 Unused2 Unused3 SttbfBkmkArto PlcfBkfArto PlcfBklArto ArtoData Unused4 Unused5 Unused6
    OssTheme ColorSchemeMapping`,
} as const;

/** The union of the words in a string. */
type Words<Text, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | (Word extends `${infer LastInLine}\n` ? LastInLine : Word)>
  : Exclude<Found | Text, "">;

/** The last three are in Word 6 and 95 only. */
export type PairName = Words<(typeof GROUPS)[keyof typeof GROUPS]> | "Plcmcr" | "PlcfdoaMom" | "PlcfdoaHdr";

export const pairGroups = once(() =>
  Object.entries(GROUPS).map(([name, pairs]) => ({ name, pairs: pairs.split(/\s+/) as PairName[] })),
);
