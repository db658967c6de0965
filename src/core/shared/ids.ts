const DIGITS = /^\d+$/;

/** The order that breaks ties everywhere: numeric ids by value, then other ids as text. */
export function compareIds(a: string, b: string): number {
  const numeric = DIGITS.test(a);
  if (numeric !== DIGITS.test(b)) return numeric ? -1 : 1;
  if (numeric && a.length !== b.length) return a.length - b.length;
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

export const idOfGid = (gid: string): string => gid.slice(gid.lastIndexOf("/") + 1);

export const productGid = (id: string): string => `gid://shopify/Product/${id}`;
