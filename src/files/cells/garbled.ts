import { isUtf8 } from "node:buffer";
import { iconv } from "../../support/encoding.ts";

/** What UTF-8's first byte and its next look like when a spreadsheet takes them for Windows-1252: "Ã©", "â„¢". */
const GARBLED = /[Â-ÅÎÐÑ×-Ùà-íïð][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘’‚“”„†‡•…‰‹›€™]/;

/** Undoes what Excel does to an export that it opens as Windows-1252 and saves as UTF-8. */
export function ungarble(text: string): string {
  if (!GARBLED.test(text)) return text;
  const bytes: number[] = [];
  for (const letter of text) {
    const code = letter.charCodeAt(0);
    const byte = code < 0x100 ? code : iconv().encode(letter, "windows-1252")[0];
    if (code >= 0x100 && byte < 0x80) return text;
    bytes.push(byte);
  }
  const original = Buffer.from(bytes);
  return isUtf8(original) ? original.toString() : text;
}
