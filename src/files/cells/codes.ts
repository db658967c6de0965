// Ids and SKUs, which spreadsheets take for numbers.

const SCIENTIFIC = /^(\d)(?:[.,](\d+))?E\+(\d\d?)$/i;
/** Spreadsheets round to fewer digits than this. With more, only zeros have been left out. */
const UNROUNDED_DIGITS = 11;
/** All that a spreadsheet keeps of a number. */
const SPREADSHEET_DIGITS = 15;

/** The code without what keeps a spreadsheet off it, or undefined if its digits are lost, as in 5.27762E+12. */
export function parseCode(cell: string): string | undefined {
  // A Japanese keyboard types digits of its own.
  const code = cell.replace(/^'|^="(.*)"$/, "$1").replace(/^#?[０-９]+$/, (digits) => digits.normalize("NFKC"));
  const scientific = SCIENTIFIC.exec(code);
  if (!scientific) return code;
  const [, first, others = "", exponent] = scientific;
  const digits = first + others;
  const length = Number(exponent) + 1;
  const needed = length > SPREADSHEET_DIGITS ? Infinity : Math.min(length, UNROUNDED_DIGITS);
  return digits.length >= needed ? digits.padEnd(length, "0").slice(0, length) : undefined;
}

/** "1,001" and "1001.0" as "1001". Other text stays as it is. */
export const withoutNumberFormat = (code: string): string =>
  /^\d{1,3}([,.\s]\d{3})+$/.test(code) ? code.replace(/\D/g, "") : code.replace(/^(\d+)[.,]00?$/, "$1");

/** What a numeric code still shares with its original after a spreadsheet has dropped its leading zeros. */
export const codeKey = (code: string): string => withoutNumberFormat(code).replace(/^0+(?=\d+$)/, "");

/** A rounded id that was then shown in full, as in 5277620000000. */
export const looksRounded = (id: number): boolean => id >= 1e11 && Number.isInteger(id / 1e6);

/** The same for an id that is too long for a number. A spreadsheet shows all that follows its 15th digit as zeros. */
export const longIdLooksRounded = (id: string): boolean => /^\d{15}0{4,}$|^\d{10,}0{6}$/.test(id);

/** SKUs that staff type because the field wants one. They say nothing about the product. */
export const isPlaceholderSku = (sku: string): boolean =>
  /^(0*|x{2,}|9{4,}|[^\p{L}\p{N}]+|tb[acd]|n\.?a\.?|(no[ _-]?)?sku|none|null|default|misc|custom|test|temp|unknown|placeholder)$/iu.test(
    sku,
  );
