// A product as Shopify's Liquid presents it, under Shopify's names. Prices are in subunits.
import type { Product, Variant } from "../../core/shared/product.ts";

const DEFAULT_VARIANT = "Default Title";

export interface ShopVariant extends Variant {
  price?: number;
  soldOut?: boolean;
  minimum?: number;
  subscriptionOnly?: boolean;
}

export interface ShopProduct extends Product {
  variants?: ShopVariant[];
}

export interface LiquidVariant {
  id: number;
  title: string;
  price: number | null;
  compare_at_price: number | null;
  available: boolean;
  requires_selling_plan: boolean;
  quantity_rule: { min: number };
}

export interface LiquidProduct {
  id: number;
  title: string;
  url: string;
  type: string;
  vendor: string;
  tags: string[];
  /** Null if the data folder does not know it. A store always does. */
  price: number | null;
  price_varies: boolean;
  compare_at_price: number | null;
  available: boolean;
  "gift_card?": boolean;
  requires_selling_plan: boolean;
  has_only_default_variant: boolean;
  featured_image: { src: string } | null;
  options: string[];
  variants: LiquidVariant[];
  first_available_variant: LiquidVariant | null;
}

const subunits = (price: number | undefined): number | null => (price === undefined ? null : Math.round(price * 100));

export function liquidProduct(product: ShopProduct, newVariantId: () => number): LiquidProduct {
  const stored: ShopVariant[] = product.variants?.length ? product.variants : [{ title: DEFAULT_VARIANT }];
  const variants = stored.map((variant) => ({
    id: newVariantId(),
    title: variant.title,
    price: subunits(variant.price ?? product.price),
    compare_at_price: subunits(product.compareAtPrice),
    available: !product.soldOut && !variant.soldOut,
    requires_selling_plan: variant.subscriptionOnly ?? false,
    quantity_rule: { min: variant.minimum ?? 1 },
  }));
  return {
    id: Number(product.id),
    title: product.title,
    url: `/products/${product.id}`,
    type: product.type ?? "",
    vendor: product.vendor ?? "",
    tags: product.tags ?? [],
    price: subunits(product.price),
    price_varies: variants.some(({ price }) => price !== variants[0].price),
    compare_at_price: subunits(product.compareAtPrice),
    available: variants.some(({ available }) => available),
    "gift_card?": product.giftCard ?? false,
    requires_selling_plan: variants.every((variant) => variant.requires_selling_plan),
    has_only_default_variant: variants.length === 1 && variants[0].title === DEFAULT_VARIANT,
    featured_image: product.imageUrl ? { src: product.imageUrl } : null,
    options: ["Choose an option"],
    variants,
    first_available_variant: variants.find(({ available }) => available) ?? null,
  };
}
