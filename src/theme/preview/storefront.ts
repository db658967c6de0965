// The objects that Shopify hands to Liquid, made from products and the text of their metafields.
import { parseList } from "../../core/shared/metafield-json.ts";
import {
  BEST_SELLERS,
  COMPLEMENTARY,
  COUNTS,
  LIST,
  type MetafieldName,
  MODEL,
  SETTINGS,
} from "../../core/shared/metafields.ts";
import { parseJson } from "../../support/json.ts";
import { mixBits } from "../../support/random.ts";
import { type LiquidProduct, type LiquidVariant, liquidProduct, type ShopProduct } from "./liquid-product.ts";

/** Values as the store holds them, by "namespace.key". */
export type StoredMetafields = Record<string, string | undefined>;

export interface ShopData {
  name?: string;
  currency?: string;
  /** Ids are numeric. */
  products: readonly ShopProduct[];
  productMetafields(id: string): StoredMetafields;
  shopMetafields: StoredMetafields;
}

export interface CartLine {
  product: LiquidProduct;
  variant: LiquidVariant;
  quantity: number;
  properties?: Record<string, string>;
  selling_plan?: string;
}

type LiquidMetafields = Record<string, Record<string, { value: unknown }>>;

const READ_BY_THE_DRAWER = [COUNTS, LIST, MODEL, COMPLEMENTARY, SETTINGS, BEST_SELLERS];

export const nameOf = ({ namespace, key }: Omit<MetafieldName, "type">): string => `${namespace}.${key}`;

/** Of 19 digits and in no order, as Shopify's may be. */
const variantId = (count: number): string => `${4e9 + mixBits(count)}${String(count).padStart(9, "0")}`;

const unitPrice = ({ variant, selling_plan }: CartLine): number =>
  (variant.selling_plan_allocations.find((allocation) => allocation.selling_plan.id === selling_plan) ?? variant)
    .price ?? 0;

export class Storefront {
  private readonly data: ShopData;
  private readonly stored: ReadonlyMap<string, ShopProduct>;
  private readonly products: Map<string, LiquidProduct> = new Map();
  private readonly owners: Map<string, LiquidProduct> = new Map();
  private variantCount: number = 0;

  constructor(data: ShopData) {
    this.data = data;
    this.stored = new Map(data.products.map((product) => [product.id, product]));
  }

  /** Made on first use, as a catalog may be large. */
  product(id: string): LiquidProduct | undefined {
    const stored = this.stored.get(id);
    if (!stored || this.products.has(id)) return this.products.get(id);
    const product = liquidProduct(stored, () => variantId(++this.variantCount));
    this.products.set(id, Object.assign(product, { metafields: this.metafields(this.data.productMetafields(id)) }));
    for (const variant of product.variants) this.owners.set(variant.id, product);
    return product;
  }

  variant(id: string): Pick<CartLine, "product" | "variant"> | undefined {
    const product = this.owners.get(id);
    const variant = product?.variants.find((candidate) => candidate.id === id);
    return product && variant && { product, variant };
  }

  /** A list of references can be looped over and counted, and nothing else. It leaves out what is not on sale. */
  references(ids: string[]): Iterable<LiquidProduct> & { count: number } {
    const visible = ids.filter((id) => this.stored.has(id) && !this.stored.get(id)?.hidden);
    return {
      count: visible.length,
      [Symbol.iterator]: (): Iterator<LiquidProduct> => visible.flatMap((id) => this.product(id) ?? []).values(),
    };
  }

  globals(lines: CartLine[]): Record<string, unknown> {
    const items = lines.map((line) => ({ ...line, final_line_price: unitPrice(line) * line.quantity }));
    return {
      cart: {
        items,
        item_count: items.reduce((sum, { quantity }) => sum + quantity, 0),
        total_price: items.reduce((sum, item) => sum + item.final_line_price, 0),
      },
      shop: { name: this.data.name, metafields: this.metafields(this.data.shopMetafields) },
      routes: { cart_url: "/cart", cart_add_url: "/cart/add", cart_change_url: "/cart/change" },
    };
  }

  private metafields(stored: StoredMetafields): LiquidMetafields {
    const metafields: LiquidMetafields = {};
    for (const { namespace, key, type } of READ_BY_THE_DRAWER) {
      const text = stored[nameOf({ namespace, key })];
      if (text === undefined) continue;
      const ids = type === "json" ? undefined : parseList(text);
      metafields[namespace] ??= {};
      metafields[namespace][key] = { value: ids ? this.references(ids) : (parseJson(text) ?? text) };
    }
    return metafields;
  }
}
