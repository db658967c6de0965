import { type Catalog, productById } from "../../core/catalog/catalog.ts";
import type { Product } from "../../core/shared/product.ts";
import { codeKey } from "../cells/codes.ts";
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
}

type Index = Map<string, Product[]>;

export const VARIANT_MARK = " - ";

const skuKey = (sku: string): string => codeKey(sku.replace(/^'/, "").trim()).toLowerCase();
const skusOf = ({ variants = [] }: Product): string[] => variants.map(({ sku }) => sku ?? "");
const only = (products: Product[] | undefined): Product | undefined =>
  products?.length === 1 ? products[0] : undefined;

/** Finds the one product that some clues mean. It never guesses between several. */
export class ProductFinder {
  private readonly catalog: Catalog;
  // Each is built when first needed: a plain table whose ids are all known needs none.
  private byId: Index | undefined;
  private byHandle: Index | undefined;
  private bySku: Index | undefined;
  private byTitle: Index | undefined;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  find({ productId, handle, sku, name }: Clues): Product | undefined {
    const identified = (productId && this.withId(productId)) || (handle && this.withHandle(handle));
    if (identified) return identified;
    const owners = sku ? this.withSku(sku) : [];
    if (owners.length === 1) return owners[0];
    const fits = name ? this.fitting(name) : [];
    const fittingOwners = fits.filter(({ product }) => owners.includes(product));
    if (fittingOwners.length > 0) return bestFit(fittingOwners);
    // The owners may differ in their leading zeros or their case.
    return bestFit(fits) ?? only(owners.filter((product) => skusOf(product).includes(sku ?? "")));
  }

  private withId(id: string): Product | undefined {
    const exact = productById(this.catalog, id.replace(/^gid:\/\/shopify\/Product\//, ""));
    if (exact) return exact;
    this.byId ??= this.index((product) => [codeKey(product.id)]);
    return only(this.byId.get(codeKey(id)));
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
      const variant = key.slice(titleLength + VARIANT_MARK.length) || "default title";
      for (const product of this.byTitle.get(key.slice(0, titleLength)) ?? []) {
        const variants = product.variants ?? [{ title: "Default Title" }];
        fits.push({ product, titleLength, exact: variants.some(({ title }) => nameKey(title) === variant) });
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

function bestFit(fits: Fit[]): Product | undefined {
  const exact = fits.filter((fit) => fit.exact);
  const best = exact.length > 0 ? exact : fits.filter(({ titleLength }) => titleLength === fits[0].titleLength);
  return only(best.map(({ product }) => product));
}
