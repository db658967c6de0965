// Tells how text that is not plain UTF-8 was saved, for exports and for typed files alike.
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";

type Iconv = typeof import("iconv-lite");

const NOT_ASCII = /[\x80-\xff]+/g;
/** In Windows-1252: quotes, dashes, the euro and the like, which stand anywhere in Western text. */
const PUNCTUATION = /[\x80\x84\x85\x91-\x97\x99\xa0\xa9\xab\xae\xb0\xb4\xb7\xbb]/g;
/** Unused in Windows-1252, or nearly so. They begin many Japanese and Chinese letters. */
const UNUSED = /[\x81-\x83\x86-\x89\x8d\x8f\x90\x98\x9d\xa4\xa6\xac\xaf\xb6\xb8]/;
/** Signs and capitals that Western words do not have after a small letter. Other code pages have letters there. */
const NOT_IN_A_WORD = /[\x8a\x8c\x8e\x9f\xa1-\xa8\xac\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbf]/;
/** Two accented letters in a row have one case in Western words. A Chinese or Korean letter's two bytes often do not. */
const MIXED_CASE = /[\xe0-\xfe][\xc0-\xde]|[\xc0-\xde][\xe0-\xfe]/;
/** ð and þ. Without Icelandic's other letters, they are Turkish or Vietnamese. */
const ICELANDIC_ONLY = /[\xd0\xde\xf0\xfe]/;
const ICELANDIC_VOWELS = /[\xc1\xc6\xcd\xd3\xda\xe1\xe6\xed\xf3\xfa]/;

let loaded: Iconv | undefined;

/** Loaded on first use. Node 20's own decoder gets € and curly quotes wrong. */
export function iconv(): Iconv {
  loaded ??= createRequire(import.meta.url)("iconv-lite") as Iconv;
  return loaded;
}

/** By the byte-order mark, or by the zero that UTF-16 puts beside the ASCII character that such files open with. */
export function wideEncoding(head: Buffer): "utf-16le" | "utf-16be" | "utf-32" | undefined {
  const mark = head.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return "utf-32";
  if (mark.startsWith("fffe") || (head[0] > 0 && head[1] === 0 && !head[3])) return "utf-16le";
  if (mark.startsWith("feff") || (head[1] > 0 && head[0] === 0 && !head[2])) return "utf-16be";
  return undefined;
}

const isUtf8Run = (run: string): boolean => isUtf8(Buffer.from(run, "latin1"));

/** One program may have added to what another saved. A few valid runs prove nothing: "ß“" is UTF-8 by chance. */
const isPartlyUtf8 = (runs: string[]): boolean => runs.filter(isUtf8Run).length * 2 >= runs.length;

/** Reads bytes that are not UTF-8 as Windows-1252. If they mostly are UTF-8, only the stray ones change. */
export function decodeWestern(bytes: Buffer): string {
  const raw = bytes.toString("latin1");
  if (!isPartlyUtf8(raw.match(NOT_ASCII) ?? [])) return iconv().decode(bytes, "windows-1252");
  return raw.replace(NOT_ASCII, (run) => {
    const letters = Buffer.from(run, "latin1");
    return isUtf8(letters) ? letters.toString() : iconv().decode(letters, "windows-1252");
  });
}

/** Whether `decodeWestern` would garble these bytes. */
export function isOtherCodePage(bytes: Buffer): boolean {
  const raw = bytes.toString("latin1");
  const all = [...raw.matchAll(NOT_ASCII)];
  const runs = isPartlyUtf8(all.map(([run]) => run)) ? all.filter(([run]) => !isUtf8Run(run)) : all;
  const mayBeIcelandic = ICELANDIC_VOWELS.test(raw);
  const odd = runs.filter(
    ({ 0: run, index }) =>
      isOdd(raw[index - 1] ?? "", run, raw[index + run.length] ?? "") || (!mayBeIcelandic && ICELANDIC_ONLY.test(run)),
  );
  // A long Western text has a few slips of the keyboard.
  return odd.length > 0 && odd.length * 10 >= runs.length;
}

/** Western words have an accent or two among ASCII letters. Other scripts fill whole words with high bytes. */
function isOdd(before: string, run: string, after: string): boolean {
  const letters = run.replace(PUNCTUATION, "");
  if (letters.length >= 4 || UNUSED.test(run)) return true;
  if (/[a-z]/i.test(before) && MIXED_CASE.test(run)) return true;
  if (!/[a-z]/i.test(before + after)) return letters.length >= 2 || (letters.length === 1 && run.length >= 4);
  return /^[a-z][a-z]$/.test(before + after) && NOT_IN_A_WORD.test(run);
}
