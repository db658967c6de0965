import { type ChosenColumns, withChosenColumns } from "./chosen-columns.ts";
import { type Contents, columnKey, type Format } from "./format.ts";
import { ORDER_FORMATS, TABLE } from "./order-formats.ts";
import { LOOK_ALIKES, OTHER_FORMATS } from "./other-formats.ts";
import { PRODUCT_FORMATS } from "./product-formats.ts";

export interface Recognised {
  format: Format;
  /** The position in `needs` of the first group of which the header has no column. */
  lacks?: number;
  /** The format has the user's columns. */
  chosen?: boolean;
}

/** The first that fits wins. */
const FORMATS: Format[] = [...LOOK_ALIKES, ...ORDER_FORMATS, ...PRODUCT_FORMATS, ...OTHER_FORMATS];

const keysByName = new Map<string, string>();

/** Hundreds of names are tried on every line that may be a header. */
function hasColumn(keys: ReadonlySet<string>, name: string): boolean {
  if (!keysByName.has(name)) keysByName.set(name, columnKey(name));
  return keys.has(keysByName.get(name) ?? "");
}

const hasAny = (keys: ReadonlySet<string>, names: string[] = []): boolean =>
  names.some((name) => hasColumn(keys, name));

export function lacking({ needs }: Format, keys: ReadonlySet<string>): number | undefined {
  const group = needs.findIndex((names) => !hasAny(keys, names));
  return group < 0 ? undefined : group;
}

/** The format of a header with these `columnKey`s, or else the wanted one that it comes closest to. */
export function recognise(keys: ReadonlySet<string>, wanted: Contents, chosen?: ChosenColumns): Recognised | undefined {
  // A table of products may have a column "Order", for sorting.
  const formats = wanted === "products" && !hasColumn(keys, "order_id") ? [...PRODUCT_FORMATS, ...FORMATS] : FORMATS;
  const fitting = formats.find((format) => lacking(format, keys) === undefined);
  if (chosen && Object.values(chosen).every((name) => !name || hasColumn(keys, name))) {
    const format = withChosenColumns(fitting?.holds === "orders" ? fitting : TABLE, chosen);
    const lacks = lacking(format, keys);
    if (lacks === undefined) return { format, chosen: true };
    if (Object.values(chosen).some(Boolean)) return { format, lacks, chosen: true };
  }
  const nearest = FORMATS.find(({ holds, signs }) => holds === wanted && hasAny(keys, signs));
  // A report of sales by product has the columns of a table of products, and quantities too.
  const isReport = wanted === "orders" && fitting?.holds === "products" && countsSales(keys);
  if (fitting && !(isReport && nearest)) return { format: fitting };
  return nearest && { format: nearest, lacks: lacking(nearest, keys) };
}

const countsSales = (keys: ReadonlySet<string>): boolean =>
  !hasAny(keys, ["Handle", "URL handle"]) &&
  ORDER_FORMATS.some(({ columns }) => hasAny(keys, columns.quantity) || hasAny(keys, columns.currentQuantity));
