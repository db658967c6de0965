// The columns that the user names with --columns.
import type { OrderField, OrderFormat } from "./format.ts";

/** The field that each word sets, and then those that would contradict it. */
const FIELDS = {
  order: ["orderName"],
  product: ["productId", "handle"],
  sku: ["sku"],
  title: ["title", "name"],
  date: ["createdAt", "processedAt"],
  quantity: ["quantity", "currentQuantity", "returnedQuantity"],
  status: ["status", "possibleStatus"],
} satisfies Record<string, OrderField[]>;

export type ColumnRole = keyof typeof FIELDS;

export const COLUMN_ROLES = Object.keys(FIELDS) as ColumnRole[];

/** An empty name says that the file has no such column, whatever it seems to have. */
export type ChosenColumns = Partial<Record<ColumnRole, string>>;

export const fieldsOf = (role: ColumnRole): OrderField[] => FIELDS[role];

export function withChosenColumns(format: OrderFormat, chosen: ChosenColumns): OrderFormat {
  const columns = { ...format.columns };
  for (const role of COLUMN_ROLES) {
    const name = chosen[role];
    if (name === undefined) continue;
    for (const field of FIELDS[role]) delete columns[field];
    if (name) columns[FIELDS[role][0]] = [name];
  }
  const namesOf = (...fields: OrderField[]): string[] => fields.flatMap((field) => columns[field] ?? []);
  const packed = chosen.product || chosen.sku || chosen.title ? undefined : format.packed;
  const product = packed ? format.needs[1] : namesOf("productId", "handle", "sku", "name", "title");
  return { ...format, columns, packed, needs: [namesOf("orderName", "orderId"), product], fixedColumns: false };
}
