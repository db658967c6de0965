import type { Product, Variant } from "../../core/shared/product.ts";
import { parseFlag } from "../cells/text.ts";

/** Given on one of a product's rows, which after a re-sort need not be its first. */
export const OWN_FIELDS = [
  "shopifyId",
  "handle",
  "title",
  "description",
  "type",
  "category",
  "vendor",
  "tags",
  "status",
  "published",
  "giftCard",
] as const;

export interface DraftVariant extends Variant {
  price?: number;
  compareAtPrice?: number;
  soldOut?: boolean;
  needsShipping?: boolean;
}

/** What the rows read so far say of a product. */
export interface Draft {
  fields: Partial<Record<(typeof OWN_FIELDS)[number], string>>;
  image?: { url: string; position: number };
  /** By title and SKU, so that files may overlap. */
  variants: Map<string, DraftVariant>;
}

export function finishProduct(id: string, { fields, image, variants: byKey }: Draft): Product {
  const variants = [...byKey.values()];
  const [cheapest] = variants
    .filter(({ price }) => price !== undefined)
    .sort((a, b) => (a.price ?? 0) - (b.price ?? 0));
  const named = variants.filter(({ title, sku }) => title || sku);
  return {
    id,
    title: fields.title ?? id,
    handle: fields.handle,
    description: fields.description,
    type: fields.type,
    category: fields.category,
    vendor: fields.vendor,
    tags: fields.tags?.split(",").flatMap((tag) => tag.trim() || []),
    price: cheapest?.price,
    compareAtPrice: cheapest?.compareAtPrice,
    imageUrl: image?.url,
    hidden: isHidden(fields.status, parseFlag(fields.published ?? "")),
    soldOut: isSoldOut(variants),
    giftCard: parseFlag(fields.giftCard ?? ""),
    needsShipping: needsShipping(variants),
    variants: named.length > 0 ? named.map(({ title, sku }) => ({ title: title || "Default Title", sku })) : undefined,
  };
}

function isHidden(status: string = "", published: boolean | undefined): boolean | undefined {
  if (
    published === false ||
    /^(draft|archived|unlisted|inactive|disabled|discontinued|hidden|private|deleted)\b/i.test(status)
  )
    return true;
  return published || /^active\b/i.test(status) ? false : undefined;
}

function isSoldOut(variants: DraftVariant[]): boolean | undefined {
  if (variants.some(({ soldOut }) => soldOut === false)) return false;
  return variants.length > 0 && variants.every(({ soldOut }) => soldOut) ? true : undefined;
}

function needsShipping(variants: DraftVariant[]): boolean | undefined {
  const known = variants.flatMap((variant) => variant.needsShipping ?? []);
  return known.length > 0 ? known.includes(true) : undefined;
}
