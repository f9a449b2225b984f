import { escapeText, visibleText } from "../../src/core/text/display";

/** Many Linux systems have no font with the control pictures, and draw the box of a missing glyph. */
function canDrawControlPictures(): boolean {
  const context = typeof OffscreenCanvas === "function" ? new OffscreenCanvas(16, 16).getContext("2d") : undefined;
  if (!context) return true;
  const pixels = (character: string): string => {
    context.clearRect(0, 0, 16, 16);
    context.fillText(character, 0, 12);
    return context.getImageData(0, 0, 16, 16).data.join();
  };
  return pixels("␅") !== pixels("␁");
}

/** Text from the file, with what cannot be seen made visible: ␅, or failing that \x05. */
export const fileText = canDrawControlPictures() ? visibleText : escapeText;
