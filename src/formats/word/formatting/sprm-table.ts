import { once } from "../../../core/util";

/** [MS-DOC] 2.6: each Sprm's value, its name without "sprm", and the kind of its operand where that is not a number. */
const SPRMS = `
0800 CFRMarkDel:toggle 0801 CFRMarkIns:toggle 0802 CFFldVanish:toggle 6a03 CPicLocation:data 4804 CIbstRMark
6805 CDttmRMark:dttm 0806 CFData:bool 4807 CIdslRMark 6a09 CSymbol:symbol 080a CFOle2:bool 2a0c CHighlight:ico
0811 CFWebHidden:toggle 6815 CRsidProp:hex 6816 CRsidText:hex 6817 CRsidRMDel:hex 0818 CFSpecVanish:bool c81a CFMathPr
4a30 CIstd:style ca31 CIstdPermute 2a33 CPlain 2a34 CKcd 0835 CFBold:toggle 0836 CFItalic:toggle 0837 CFStrike:toggle
0838 CFOutline:toggle 0839 CFShadow:toggle 083a CFSmallCaps:toggle 083b CFCaps:toggle 083c CFVanish:toggle
2a3e CKul:underline 8840 CDxaSpace:twips 2a42 CIco:ico 4a43 CHps:halfPoints 4845 CHpsPos:halfPoints ca47 CMajority
2a48 CIss:script 484b CHpsKern:halfPoints 484e CHresi 4a4f CRgFtc0:font 4a50 CRgFtc1:font 4a51 CRgFtc2:font
4852 CCharScale 2a53 CFDStrike:toggle 0854 CFImprint:toggle 0855 CFSpec:toggle 0856 CFObj:bool ca57 CPropRMark90:mark
0858 CFEmboss:toggle 2859 CSfxText 085a CFBiDi:toggle 085c CFBoldBi:toggle 085d CFItalicBi:toggle 4a5e CFtcBi:font
485f CLidBi:hex 4a60 CIcoBi:ico 4a61 CHpsBi:halfPoints ca62 CDispFldRMark 4863 CIbstRMarkDel 6864 CDttmRMarkDel:dttm
6865 CBrc80:brc80 4866 CShd80:shd80 4867 CIdslRMarkDel 0868 CFUsePgsuSettings:toggle 486d CRgLid0_80:hex
486e CRgLid1_80:hex 286f CIdctHint 6870 CCv:colour ca71 CShd:shd ca72 CBrc:brc 4873 CRgLid0:hex 4874 CRgLid1:hex
0875 CFNoProof:toggle ca76 CFitText 6877 CCvUl:colour ca78 CFELayout 2879 CLbcCRJ 0882 CFComplexScripts:toggle
2a83 CWall:bool ca85 CCnf 2a86 CNeedFontFixup 6887 CPbiIBullet 4888 CPbiGrf ca89 CPropRMark:mark 2a90 CFSdtVanish:bool

4600 PIstd:style c601 PIstdPermute 2602 PIncLvl:signed 2403 PJc80:jc 2405 PFKeep:bool 2406 PFKeepFollow:bool
2407 PFPageBreakBefore:bool 260a PIlvl 460b PIlfo:signed 240c PFNoLineNumb:bool c60d PChgTabsPapx:tabs
840e PDxaRight80:twips 840f PDxaLeft80:twips 4610 PNest80:twips 8411 PDxaLeft180:twips 6412 PDyaLine:spacing
a413 PDyaBefore:twips a414 PDyaAfter:twips c615 PChgTabs:closeTabs 2416 PFInTable:bool 2417 PFTtp:bool
8418 PDxaAbs:signed 8419 PDyaAbs:signed 841a PDxaWidth:twips 261b PPc 2423 PWr 6424 PBrcTop80:brc80
6425 PBrcLeft80:brc80 6426 PBrcBottom80:brc80 6427 PBrcRight80:brc80 6428 PBrcBetween80:brc80 6629 PBrcBar80:brc80
242a PFNoAutoHyph:bool 442b PWHeightAbs 442c PDcs 442d PShd80:shd80 842e PDyaFromText:twips 842f PDxaFromText:twips
2430 PFLocked:bool 2431 PFWidowControl:bool 2433 PFKinsoku:bool 2434 PFWordWrap:bool 2435 PFOverflowPunct:bool
2436 PFTopLinePunct:bool 2437 PFAutoSpaceDE:bool 2438 PFAutoSpaceDN:bool 4439 PWAlignFont 443a PFrameTextFlow
2640 POutLvl 2441 PFBiDi:bool 2443 PFNumRMIns:bool c645 PNumRM 6646 PHugePapx:data 2447 PFUsePgsuSettings:bool
2448 PFAdjustRight:bool 6649 PItap 664a PDtap:signed 244b PFInnerTableCell:bool 244c PFInnerTtp:bool c64d PShd:shd
c64e PBrcTop:brc c64f PBrcLeft:brc c650 PBrcBottom:brc c651 PBrcRight:brc c652 PBrcBetween:brc c653 PBrcBar:brc
4455 PDxcRight:signed 4456 PDxcLeft:signed 4457 PDxcLeft1:signed 4458 PDylBefore:signed 4459 PDylAfter:signed
245a PFOpenTch:bool 245b PFDyaBeforeAuto:bool 245c PFDyaAfterAuto:bool 845d PDxaRight:twips 845e PDxaLeft:twips
465f PNest:twips 8460 PDxaLeft1:twips 2461 PJc:jc 2462 PFNoAllowOverlap:bool 2664 PWall:bool 6465 PIpgp c666 PCnf
6467 PRsid:hex c669 PIstdListPermute 646b PTableProps:data c66c PTIstdInfo 246d PFContextualSpacing:bool
c66f PPropRMark:mark 2470 PFMirrorIndents:bool 2471 PTtwo

5400 TJc90:jc 9601 TDxaLeft:twips 9602 TDxaGapHalf:twips 3403 TFCantSplit90:bool 3404 TTableHeader:bool
d605 TTableBorders80:borders80 9407 TDyaRowHeight:twips d608 TDefTable:table d609 TDefTableShd80:shades80
740a TTlp:look 560b TFBiDi:bool d60c TDefTableShd3rd:shades 360d TPc 940e TDxaAbs:signed 940f TDyaAbs:signed
9410 TDxaFromText:twips 9411 TDyaFromText:twips d612 TDefTableShd:shades d613 TTableBorders:borders
f614 TTableWidth:width 3615 TFAutofit:bool d616 TDefTableShd2nd:shades f617 TWidthBefore:width f618 TWidthAfter:width
3619 TFKeepFollow:bool d61a TBrcTopCv:colours d61b TBrcLeftCv:colours d61c TBrcBottomCv:colours
d61d TBrcRightCv:colours 941e TDxaFromTextRight:twips 941f TDyaFromTextBottom:twips d620 TSetBrc80:cellBrc80
7621 TInsert:insert 5622 TDelete:cells 7623 TDxaCol:column 5624 TMerge:cells 5625 TSplit:cells 7629 TTextFlow
d62b TVertMerge:verticalMerge d62c TVertAlign:verticalAlign d62d TSetShd:cellShd d62e TSetShdOdd:cellShd
d62f TSetBrc:cellBrc d632 TCellPadding:padding d633 TCellSpacingDefault:padding d634 TCellPaddingDefault:padding
d635 TCellWidth:cellWidth f636 TFitText d639 TFCellNoWrap 563a TIstd:style d63e TCellPaddingStyle:padding
d642 TCellFHideMark d660 TSetShdTable:shd f661 TWidthIndent:width d662 TCellBrcType 5664 TFBiDi90:bool
3465 TFNoAllowOverlap:bool 3466 TFCantSplit:bool d667 TPropRMark:mark 3668 TWall:bool 7469 TIpgp d66a TCnf
d670 TDefTableShdRaw:shades d671 TDefTableShdRaw2nd:shades d672 TDefTableShdRaw3rd:shades 7479 TRsid:hex
347c TCellVertAlignStyle 347d TCellNoWrapStyle:bool d47f TCellBrcTopStyle:brc d680 TCellBrcBottomStyle:brc
d681 TCellBrcLeftStyle:brc d682 TCellBrcRightStyle:brc d683 TCellBrcInsideHStyle:brc d684 TCellBrcInsideVStyle:brc
d685 TCellBrcTL2BRStyle:brc d686 TCellBrcTR2BLStyle:brc d687 TCellShdStyle:shd 3488 TCHorzBands 3489 TCVertBands
548a TJc:jc

3000 ScnsPgn 3001 SiHeadingPgn f203 SDxaColWidth f204 SDxaColSpacing 3005 SFEvenlySpaced:bool 3006 SFProtected:bool
5007 SDmBinFirst 5008 SDmBinOther 3009 SBkc:sectionBreak 300a SFTitlePage:bool 500b SCcolumns 900c SDxaColumns:twips
300e SNfcPgn:nfc 3011 SFPgnRestart:bool 3012 SFEndnote:bool 3013 SLnc 5015 SNLnnMod 9016 SDxaLnn:twips
b017 SDyaHdrTop:twips b018 SDyaHdrBottom:twips 3019 SLBetween:bool 301a SVjc 501b SLnnMin 501c SPgnStart97
301d SBOrientation:orientation b01f SXaPage:twips b020 SYaPage:twips b021 SDxaLeft:twips b022 SDxaRight:twips
9023 SDyaTop:twips 9024 SDyaBottom:twips b025 SDzaGutter:twips 5026 SDmPaperReq 3228 SFBiDi:bool 322a SFRTLGutter:bool
702b SBrcTop80:brc80 702c SBrcLeft80:brc80 702d SBrcBottom80:brc80 702e SBrcRight80:brc80 522f SPgbProp
7030 SDxtCharSpace:signed 9031 SDyaLinePitch:twips 5032 SClm 5033 STextFlow d234 SBrcTop:brc d235 SBrcLeft:brc
d236 SBrcBottom:brc d237 SBrcRight:brc 3239 SWall:bool 703a SRsid:hex 303b SFpc 303c SRncFtn 303e SRncEdn 503f SNFtn
5040 SNfcFtnRef:nfc 5041 SNEdn 5042 SNfcEdnRef:nfc d243 SPropRMark:mark 7044 SPgnStart

6c02 PicBrcTop80:brc80 6c03 PicBrcLeft80:brc80 6c04 PicBrcBottom80:brc80 6c05 PicBrcRight80:brc80 ce08 PicBrcTop:brc
ce09 PicBrcLeft:brc ce0a PicBrcBottom:brc ce0b PicBrcRight:brc`;

export interface Sprm {
  readonly name: string;
  readonly operand?: string;
}

export const sprms = once((): ReadonlyMap<number, Sprm> => {
  const table = new Map<number, Sprm>();
  for (const [, value = "", name, operand] of SPRMS.matchAll(/(\w+)\s+(\w+)(?::(\w+))?/g)) {
    table.set(parseInt(value, 16), { name: `sprm${name}`, operand });
  }
  return table;
});
