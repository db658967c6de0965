import { type Catalog, createCatalog, productById } from "../core/catalog/catalog.ts";
import type { LiveValues, OwnerValues } from "../core/publishing/live-values.ts";
import { idOfGid } from "../core/shared/ids.ts";
import { COMPLEMENTARY, COUNTS, LIST, MODEL, RELATED } from "../core/shared/metafields.ts";
import type { Product } from "../core/shared/product.ts";
import type { Progress } from "../support/progress.ts";
import { plural } from "../support/wording.ts";
import type { Store } from "./connect.ts";
import { PAGE_INFO, type Page, pagesOf } from "./paging.ts";
import { selectMetafields, storedValues } from "./stored-values.ts";

const PRODUCT_METAFIELDS = [COUNTS, LIST, MODEL, COMPLEMENTARY, RELATED];

// The status filter may default to "active", so all four are named.
const PRODUCTS_PAGE = `query ProductsPage($first: Int!, $after: String) {
  products(first: $first, after: $after, sortKey: ID, query: "status:active,archived,draft,unlisted") {
    nodes {
      id handle title description(truncateAt: 2000) status publishedAt isGiftCard productType vendor tags
      category { fullName }
      priceRangeV2 { minVariantPrice { amount } }
      featuredMedia { preview { image { url } } }
      variants(first: 20) { nodes { availableForSale } ${PAGE_INFO} }
      ${selectMetafields(PRODUCT_METAFIELDS)}
    }
    ${PAGE_INFO}
  }
}`;

const VARIANTS_PAGE = `query VariantsPage($first: Int!, $after: String) {
  productVariants(first: $first, after: $after) { nodes { sku title product { id } } ${PAGE_INFO} }
}`;

interface ProductNode {
  id: string;
  handle: string;
  title: string;
  description: string;
  status: string;
  publishedAt: string | null;
  isGiftCard: boolean;
  productType: string;
  vendor: string;
  tags: string[];
  category: { fullName: string } | null;
  priceRangeV2: { minVariantPrice: { amount: string } };
  featuredMedia: { preview: { image: { url: string } | null } | null } | null;
  variants: Page<{ availableForSale: boolean }>;
}

interface VariantNode {
  sku: string | null;
  title: string;
  product: { id: string };
}

export interface LiveCatalog {
  catalog: Catalog;
  live: LiveValues;
}

export async function readCatalog(store: Store, progress: Progress): Promise<LiveCatalog> {
  progress.step("Reading products");
  const products = new Map<string, Product>();
  const values = new Map<string, OwnerValues>();
  const pages = pagesOf(store.client, PRODUCTS_PAGE, {}, (data: { products: Page<ProductNode> }) => data.products);
  for await (const nodes of pages) {
    for (const node of nodes) {
      products.set(idOfGid(node.id), toProduct(node, store.now));
      values.set(idOfGid(node.id), storedValues(node, PRODUCT_METAFIELDS));
    }
    progress.update(plural(products.size, "product"));
  }
  return {
    catalog: createCatalog(products.values()),
    live: { shopId: store.id, shop: store.shopValues, products: values },
  };
}

/** Adds each product's variants, by which the lines of an export are matched. */
export async function addVariants({ client }: Store, catalog: Catalog, progress: Progress): Promise<void> {
  progress.step("Reading variants");
  const pages = pagesOf(
    client,
    VARIANTS_PAGE,
    {},
    (data: { productVariants: Page<VariantNode> }) => data.productVariants,
  );
  for await (const nodes of pages) {
    for (const { sku, title, product: owner } of nodes) {
      const product = productById(catalog, idOfGid(owner.id));
      if (!product) continue;
      product.variants ??= [];
      product.variants.push({ title, sku: sku || undefined });
    }
  }
}

function toProduct(node: ProductNode, now: number): Product {
  const { nodes: variants, pageInfo } = node.variants;
  // The online store's address is no guide: a password-protected shop has none.
  const published = node.publishedAt !== null && Date.parse(node.publishedAt) <= now;
  return {
    id: idOfGid(node.id),
    handle: node.handle,
    title: node.title,
    description: node.description || undefined,
    type: node.productType || undefined,
    category: node.category?.fullName,
    vendor: node.vendor || undefined,
    tags: node.tags,
    price: Number(node.priceRangeV2.minVariantPrice.amount),
    imageUrl: node.featuredMedia?.preview?.image?.url,
    hidden: node.status !== "ACTIVE" || !published,
    soldOut: !pageInfo.hasNextPage && variants.every((variant) => !variant.availableForSale),
    giftCard: node.isGiftCard,
  };
}
