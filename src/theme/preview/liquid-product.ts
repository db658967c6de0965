// A product as Shopify's Liquid presents it, under Shopify's names. Prices are in subunits.
// Ids are numbers there, but text here, as JavaScript would round one of 19 digits.
import type { Product, Variant } from "../../core/shared/product.ts";

const DEFAULT_VARIANT = "Default Title";

export interface ShopVariant extends Variant {
  price?: number;
  soldOut?: boolean;
  minimum?: number;
  /** How many units the cart takes. Unlimited if left out. */
  stock?: number;
  subscriptionOnly?: boolean;
  plans?: SellingPlan[];
}

interface SellingPlan {
  id: string;
  name: string;
  price: number;
}

export interface ShopProduct extends Product {
  variants?: ShopVariant[];
}

export interface LiquidVariant {
  id: string;
  title: string;
  price: number | null;
  compare_at_price: number | null;
  available: boolean;
  requires_selling_plan: boolean;
  inventory_quantity: number | null;
  quantity_rule: { min: number };
  selling_plan_allocations: { selling_plan: SellingPlan; price: number | null }[];
}

export interface LiquidProduct {
  id: string;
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
  selected_or_first_available_variant: LiquidVariant;
  selling_plan_groups: { selling_plans: SellingPlan[] }[];
}

const subunits = (price: number | undefined): number | null => (price === undefined ? null : Math.round(price * 100));

export function liquidProduct(product: ShopProduct, newVariantId: () => string): LiquidProduct {
  const stored: ShopVariant[] = product.variants?.length ? product.variants : [{ title: DEFAULT_VARIANT }];
  const variants = stored.map((variant) => ({
    id: newVariantId(),
    title: variant.title,
    price: subunits(variant.price ?? product.price),
    compare_at_price: subunits(product.compareAtPrice),
    available: !product.soldOut && !variant.soldOut,
    requires_selling_plan: variant.subscriptionOnly ?? false,
    inventory_quantity: variant.stock ?? null,
    quantity_rule: { min: variant.minimum ?? 1 },
    selling_plan_allocations: (variant.plans ?? []).map((plan) => ({
      selling_plan: plan,
      price: subunits(plan.price),
    })),
  }));
  const firstAvailable = variants.find(({ available }) => available);
  const plans = new Map(stored.flatMap((variant) => variant.plans ?? []).map((plan) => [plan.id, plan]));
  return {
    id: product.id,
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
    first_available_variant: firstAvailable ?? null,
    selected_or_first_available_variant: firstAvailable ?? variants[0],
    selling_plan_groups: plans.size > 0 ? [{ selling_plans: [...plans.values()] }] : [],
  };
}
