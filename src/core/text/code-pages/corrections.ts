/** Characters that follow each other from a code on. */
type Runs = Readonly<Record<number, string>>;

/**
 * Where the packages' Mac tables are not Apple's. Most are older than Mac OS 8.5 and its euro sign. For Arabic and
 * Hebrew, Windows gives private-use characters for the right-to-left spaces, digits and punctuation.
 */
export const CORRECTIONS: Readonly<Record<number, Runs>> = {
  10000: { 0xbd: "\u03a9", 0xdb: "€", 0xf0: "\uf8ff" },
  10002: { 0xa14b: "…" },
  10003: { 0xb4d3: "닒" },
  10004: { 0xa0: ' !"#$', 0xa6: "&'()*+", 0xad: "-./", 0xba: ":", 0xbc: "<=>", 0xdb: "[\\]^_", 0xfb: "{|}" },
  10005: { 0xa0: ' !"#$%', 0xa7: "')(*+,-./0123456789:;<=>?", 0xfb: "}]{[|" },
  10006: { 0x9c: "€", 0xaf: "\xb7", 0xff: "\xad" },
  10007: { 0xff: "€" },
  10008: { 0xa1ac: "‖" },
  10010: { 0xaf: "Ș", 0xbd: "\u03a9", 0xbf: "ș", 0xdb: "€", 0xde: "Țț", 0xf0: "\uf8ff" },
  10017: { 0xff: "€" },
  10079: { 0xbd: "\u03a9", 0xdb: "€", 0xf0: "\uf8ff" },
  10081: { 0xbd: "\u03a9", 0xf0: "\uf8ff" },
  10082: { 0xbd: "\u03a9", 0xd8: "\uf8ff", 0xdb: "€" },
};
