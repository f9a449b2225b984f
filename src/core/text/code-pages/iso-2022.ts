const [SHIFT_OUT, SHIFT_IN, ESCAPE] = [0x0e, 0x0f, 0x1b];
/** No EUC has it, so it is read as U+FFFD. */
const INVALID = 0xff;

type CharacterSet = "ascii" | "katakana" | "pairs" | "supplement";

/** By what follows ESC. The last only announces the Korean set, which SHIFT_OUT then selects. */
const ESCAPES: Readonly<Record<string, CharacterSet>> = {
  "(B": "ascii",
  "(J": "ascii",
  "(I": "katakana",
  "$@": "pairs",
  $B: "pairs",
  "$(D": "supplement",
  "$)C": "ascii",
};

/** Rewrites ISO-2022-JP or ISO-2022-KR, piece by piece, as the EUC that has the same character sets. */
export function iso2022ToEuc(isKorean: boolean): (bytes: Uint8Array) => Uint8Array {
  let set: CharacterSet = "ascii";
  let [shifted, isSecond] = [false, false];
  let escape: string | undefined;
  return (bytes) => {
    const euc = new Uint8Array(2 * bytes.length);
    let length = 0;
    for (const byte of bytes) {
      if (escape !== undefined) {
        escape += String.fromCharCode(byte);
        if (escape.length < 3 && byte >= 0x20 && byte < 0x30) continue;
        if (!ESCAPES[escape]) euc[length++] = INVALID;
        set = ESCAPES[escape] ?? set;
        [escape, isSecond] = [undefined, false];
      } else if (byte === ESCAPE) escape = "";
      else if (byte === SHIFT_OUT || byte === SHIFT_IN) shifted = byte === SHIFT_OUT;
      else if (byte >= 0x80) euc[length++] = INVALID;
      else {
        const current = shifted ? (isKorean ? "pairs" : "katakana") : set;
        const isAscii = current === "ascii" || byte <= 0x20;
        if (!isAscii && current === "katakana") euc[length++] = 0x8e;
        if (!isAscii && current === "supplement" && (isSecond = !isSecond)) euc[length++] = 0x8f;
        euc[length++] = isAscii ? byte : byte | 0x80;
      }
    }
    return euc.subarray(0, length);
  };
}
