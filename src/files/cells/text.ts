import { ungarble } from "./garbled.ts";

const PLAIN_ASCII = /^[ -~]*$/;
const TRUE_WORDS = /^(true|yes|y|1|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|prawda)$/i;
const FALSE_WORDS = /^(false|no|n|0|falsch|faux|falso|onwaar|falskt?|usann|fałsz)$/i;

/** The label of a row of totals. */
export const TOTALS = /^(grand |sub-?)?(totals?|sum|summe|gesamt|totaal|totale):?$/i;

/** A cell as it was meant: one Unicode form, on one line, with plain spaces and no garbled letters. */
export function cleanText(cell: string): string {
  if (PLAIN_ASCII.test(cell)) return cell;
  return ungarble(cell)
    .normalize("NFC")
    .replace(/[\p{Cc}\u00a0\u202f]+/gu, " ")
    .trim();
}

/** What two spellings of a name share, whatever their case, spaces, quotes and dashes. */
export function nameKey(name: string): string {
  const plain = PLAIN_ASCII.test(name)
    ? name
    : name
        .normalize("NFKC")
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"')
        .replace(/\p{Pd}/gu, "-");
  return plain.toLowerCase().replace(/\s+/g, " ").replace(/^'/, "").trim();
}

/** Spreadsheets write these in their own language. */
export function parseFlag(cell: string): boolean | undefined {
  if (TRUE_WORDS.test(cell)) return true;
  return FALSE_WORDS.test(cell) ? false : undefined;
}

/** What databases, data frames and spreadsheets write for "no value". */
const MARKERS = [
  /^(\\+N|NULL|Null|NaN|NAN|NaT|NA_\w+_|pd\.NA|np\.nan|\[object Object\]|''|""|[-–—.]+)$/,
  /^(n\/a|n\.a\.?|[<([](na|n\/a|null|none|nan|blank|empty|not set|missing|nil|unknown|undefined)[>)\]])$/i,
  // A formula's error, in any language.
  /^#(N\/[ABD]|NV|NB|Н\/Д|[¡¿]?\p{Lu}[\p{Lu}/0]*[!?])$/u,
  // Letters that were lost.
  /^\?[? ]*$/,
];
/** The same, but a product could be called so. */
const MARKER_WORDS =
  /^(null|nan|NA|na|[Nn]one|NONE|[Nn]il|NIL|[Uu]n(defined|known)|UNDEFINED|UNKNOWN|[Mm]issing|MISSING)$/;

export const isMarker = (cell: string): boolean => cell !== "" && MARKERS.some((marker) => marker.test(cell));

export const isMarkerWord = (cell: string): boolean => MARKER_WORDS.test(cell);

/** The cell, or "" if it only stands for a missing value. */
export const unlessMissing = (cell: string): string => (isMarker(cell) || isMarkerWord(cell) ? "" : cell);

/** For a date, an amount or a yes, where more things mean that there is none. */
export const meansNothing = (cell: string): boolean =>
  unlessMissing(cell) === "" || parseFlag(cell) === false || /^(nat|nan|0000-00-00.*)$/i.test(cell);
