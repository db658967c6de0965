// The cells that say which order a row belongs to.
import { orderKey, orderKeyOfAscii } from "../../core/orders/order-key.ts";
import { longIdLooksRounded, looksRounded, parseCode, withoutNumberFormat } from "../cells/codes.ts";
import type { Row } from "../tables/row.ts";

const HASH = 0x23;
const ZERO = 0x30;
const CAPITAL_D = 0x44;

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= 0x39;
const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

export const plainId = (code: string): string => withoutNumberFormat(code.replace(/^gid:\/\/shopify\/\w+\//, ""));

/** The `orderKey` of a name such as "#EN1001" or "1001-A", which needs no cleaning. Otherwise 0, as for a draft's. */
export function keyOfUsualName(row: Row, column: number): number {
  const { bytes } = row;
  const end = row.end(column);
  let start = row.start(column);
  if (bytes[start] === HASH && bytes[++start] === CAPITAL_D && isDigit(bytes[start + 1])) return 0;
  if (end - start > 64) return 0;
  let digits = 0;
  for (let at = start; at < end; at++) {
    if (isDigit(bytes[at])) digits++;
    else if (!isLetter(bytes[at]) && bytes[at] !== 0x2d && bytes[at] !== 0x5f) return 0;
  }
  return digits > 0 && digits < end - start ? orderKeyOfAscii(bytes, start, end) : 0;
}

/** The `orderKey` of a numeric id, or 0 if there is none or a spreadsheet has rounded it. */
export function undamagedId(row: Row, column: number): number {
  const short = row.digits(column);
  if (short !== 0) return looksRounded(short) ? 0 : short;
  const { bytes } = row;
  const start = row.start(column);
  const end = row.end(column);
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  const isLongAndSound = at === end && end - start > 15 && bytes[start] !== ZERO && bytes[end - 1] !== ZERO;
  if (isLongAndSound) return orderKeyOfAscii(bytes, start, end);
  const id = plainId(parseCode(row.text(column)) ?? "");
  if (!/^[1-9]\d*$/.test(id) || longIdLooksRounded(id)) return 0;
  const key = orderKey(id);
  return looksRounded(key) ? 0 : key;
}
