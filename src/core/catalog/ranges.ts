import type { Product } from "../shared/product.ts";
import type { Catalog } from "./catalog.ts";
import { foldName } from "./find-product.ts";

const RANGE_NAME = /^(tag|type|vendor) ?: ?(.+)$/;

const WORDS_OF: Record<string, (product: Product) => string[]> = {
  tag: ({ tags = [] }) => tags,
  type: ({ type = "" }) => [type],
  vendor: ({ vendor = "" }) => [vendor],
};

/** The ids of the products that "tag:…", "type:…" or "vendor:…" covers. Undefined for a name of any other form. */
export function rangeNamed({ products }: Catalog, name: string): Set<string> | undefined {
  const [, kind, wanted] = RANGE_NAME.exec(foldName(name)) ?? [];
  if (!kind) return undefined;
  const members = products.filter((product) => WORDS_OF[kind](product).some((word) => foldName(word) === wanted));
  return new Set(members.map(({ id }) => id));
}
