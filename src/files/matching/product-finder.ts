import { type Catalog, productById } from "../../core/catalog/catalog.ts";
import { preferOnSale } from "../../core/catalog/find-product.ts";
import type { Product } from "../../core/shared/product.ts";
import { codeKey, isPlaceholderSku } from "../cells/codes.ts";
import { nameKey } from "../cells/text.ts";

/** Whatever is known of a product. What is not known is left out or "". */
export interface Clues {
  productId?: string;
  handle?: string;
  sku?: string;
  name?: string;
}

interface Fit {
  product: Product;
  titleLength: number;
  /** The rest of the name is one of the product's variants. */
  exact: boolean;
  /** The title is one that the product used to have. */
  former: boolean;
}

type Index = Map<string, Product[]>;

export const VARIANT_MARK = " - ";
/** A SKU with more products or titles than this is a placeholder. */
export const MOST_SHARERS = 3;

export const skuKey = (sku: string): string => codeKey(sku.replace(/^'/, "").trim()).toLowerCase();
const idKey = (id: string): string => codeKey(id).toLowerCase();
const skusOf = ({ variants = [] }: Product): string[] => variants.map(({ sku }) => sku ?? "");
const only = (products: Product[] | undefined): Product | undefined =>
  products?.length === 1 ? products[0] : undefined;

/** Finds the one product that some clues mean. Between several, it only ever chooses the one that is on sale. */
export class ProductFinder {
  private readonly catalog: Catalog;
  // Each is built when first needed: a plain table whose ids are all known needs none.
  private byId: Index | undefined;
  private byHandle: Index | undefined;
  private bySku: Index | undefined;
  private byTitle: Index | undefined;
  private readonly byFormerTitle: Index = new Map();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  find({ productId, handle, sku = "", name }: Clues): Product | undefined {
    const identified = (productId && this.withId(productId)) || (handle && this.withHandle(handle));
    if (identified) return identified;
    const owners = sku ? this.withSku(sku) : [];
    const isPlaceholder = owners.length > MOST_SHARERS || (owners.length > 0 && Boolean(name) && isPlaceholderSku(sku));
    if (owners.length === 1 && !isPlaceholder) return owners[0];
    const fits = name ? this.fitting(name) : [];
    const fittingOwners = fits.filter(({ product }) => owners.includes(product));
    if (fittingOwners.length > 0) return bestFit(fittingOwners);
    if (isPlaceholder) return bestFit(fits);
    // The owners may differ in their leading zeros or their case.
    return (
      bestFit(fits) ?? only(owners.filter((product) => skusOf(product).includes(sku))) ?? only(preferOnSale(owners))
    );
  }

  /** Takes note that a line of this product had this name, so that lines with nothing but the name find it too. */
  learnName(product: Product, name: string): void {
    const key = nameKey(name);
    const title = nameKey(product.title);
    if (!key || key === title || key.startsWith(title + VARIANT_MARK)) return;
    // Only a variant that the product has shows where the title ends.
    const endings = (product.variants ?? []).map((variant) => VARIANT_MARK + nameKey(variant.title));
    const ending = endings.find((variant) => key.endsWith(variant)) ?? "";
    addTo(this.byFormerTitle, key.slice(0, key.length - ending.length), product);
  }

  private withId(id: string): Product | undefined {
    const exact = productById(this.catalog, id.replace(/^gid:\/\/shopify\/Product\//, ""));
    if (exact) return exact;
    this.byId ??= this.index((product) => [idKey(product.id)]);
    return only(this.byId.get(idKey(id)));
  }

  private withHandle(handle: string): Product | undefined {
    this.byHandle ??= this.index((product) => [nameKey(product.handle ?? "")]);
    return only(this.byHandle.get(nameKey(handle)));
  }

  private withSku(sku: string): Product[] {
    this.bySku ??= this.index((product) => skusOf(product).map(skuKey));
    return this.bySku.get(skuKey(sku)) ?? [];
  }

  /** The products whose title is the name, or is followed in it by " - ". Longest title first. */
  private fitting(name: string): Fit[] {
    this.byTitle ??= this.index((product) => [nameKey(product.title)]);
    const key = nameKey(name);
    const fits: Fit[] = [];
    for (let titleLength = key.length; titleLength > 0; titleLength = key.lastIndexOf(VARIANT_MARK, titleLength - 1)) {
      const title = key.slice(0, titleLength);
      const variant = key.slice(titleLength + VARIANT_MARK.length) || "default title";
      const present = this.byTitle.get(title);
      // A title that is in use means the product that has it now.
      const earlier = only(this.byFormerTitle.get(title));
      for (const product of present ?? (earlier ? [earlier] : [])) {
        const variants = product.variants ?? [{ title: "Default Title" }];
        const exact = variants.some((known) => nameKey(known.title) === variant);
        fits.push({ product, titleLength, exact, former: !present });
      }
    }
    return fits;
  }

  private index(keysOf: (product: Product) => string[]): Index {
    const index: Index = new Map();
    for (const product of this.catalog.products) {
      for (const key of keysOf(product)) {
        const owners = index.get(key);
        if (!owners) index.set(key, [product]);
        else if (owners.at(-1) !== product) owners.push(product);
      }
    }
    index.delete("");
    return index;
  }
}

function addTo(index: Index, key: string, product: Product): void {
  const owners = index.get(key) ?? [];
  if (!owners.includes(product)) index.set(key, [...owners, product]);
}

function bestFit(fits: Fit[]): Product | undefined {
  const exact = fits.filter((fit) => fit.exact);
  const present = exact.filter(({ former }) => !former);
  const longest = fits.filter(({ titleLength }) => titleLength === fits[0].titleLength);
  const best = [present, exact].find((group) => group.length > 0) ?? longest;
  return only(preferOnSale([...new Set(best.map(({ product }) => product))]));
}
