import { UserError } from "../../support/errors.ts";
import { idOfGid } from "../shared/ids.ts";
import type { Product } from "../shared/product.ts";
import { type Catalog, productById } from "./catalog.ts";

const MOST_HINTS = 5;

/** What is left of a typed name once case, spacing and the ways of writing accents, quotes and dashes are set aside. */
export function foldName(text: string): string {
  const plain = /^[ -~]*$/.test(text)
    ? text
    : text
        .normalize("NFKC")
        .replace(/[‘’]/g, "'")
        .replace(/[“”]/g, '"')
        .replace(/\p{Pd}/gu, "-");
  return plain.toLowerCase().replace(/\s+/g, " ").trim();
}

/** The products that a typed id, handle or whole title names: several if they share the title. */
export function productsNamed(catalog: Catalog, typed: string): Product[] {
  const name = typed.trim();
  const byId = productById(catalog, name.startsWith("gid://shopify/Product/") ? idOfGid(name) : name);
  if (byId) return [byId];
  const { byHandle, byTitle } = indexOf(catalog);
  const [handled, titled = []] = [byHandle.get(foldName(name)), byTitle.get(foldName(name))];
  // An archived "Mug" keeps the handle mug, and its successor gets mug-1.
  const isMeant = handled?.some(({ hidden, handle }) => !hidden || handle === name);
  const alike = handled && isMeant ? handled : [...new Set([...(handled ?? []), ...titled])];
  // Two titles may differ only in a dash or a quote.
  const exact = alike.filter(({ title }) => title.toLowerCase() === name.toLowerCase());
  return exact.some(({ hidden }) => !hidden) ? exact : alike;
}

type NameIndex = Record<"byHandle" | "byTitle", Map<string, Product[]>>;

const indexes = new WeakMap<Catalog, NameIndex>();

function indexOf(catalog: Catalog): NameIndex {
  const groupBy = (nameOf: (product: Product) => string): Map<string, Product[]> => {
    const groups = new Map<string, Product[]>();
    for (const product of catalog.products) {
      const name = foldName(nameOf(product));
      const group = groups.get(name);
      if (group) group.push(product);
      else groups.set(name, [product]);
    }
    return groups;
  };
  const index = indexes.get(catalog) ?? {
    byHandle: groupBy(({ id, handle }) => handle ?? id),
    byTitle: groupBy(({ title }) => title),
  };
  indexes.set(catalog, index);
  return index;
}

/** Those on sale, or all if none is. Shops keep drafts and archived copies under the same title. */
export function preferOnSale(products: Product[]): Product[] {
  const onSale = products.filter(({ hidden }) => !hidden);
  return onSale.length > 0 ? onSale : products;
}

export const listChoices = (products: Product[]): string =>
  products
    .slice(0, MOST_HINTS)
    .map(({ id, title }) => `${id} (${title})`)
    .join(", ");

/** The one product that the user means by an id, a handle, a title or the words of just one title. */
export function findProduct(catalog: Catalog, typed: string): Product {
  const named = productsNamed(catalog, typed);
  const words = foldName(typed).split(" ");
  const found = preferOnSale(
    named.length > 0 ? named : catalog.products.filter(({ title }) => words.every((word) => holdsWord(title, word))),
  );
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw new UserError(
      `No product has the id, handle or title "${typed}".`,
      "Check the spelling, put a title in quotes, or look for it with `bought-together search`.",
    );
  }
  throw new UserError(`"${typed}" fits ${found.length} products.`, `Give one id, such as ${listChoices(found)}.`);
}

const holdsWord = (title: string, word: string): boolean => ` ${foldName(title)} `.includes(` ${word} `);
