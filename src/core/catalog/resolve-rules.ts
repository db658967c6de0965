import { UserError } from "../../support/errors.ts";
import { MOST_PINS } from "../shared/metafields.ts";
import type { Product } from "../shared/product.ts";
import { canBeListed, type Rules, ruleWord } from "../shared/rules.ts";
import { type Catalog, productById } from "./catalog.ts";
import { listChoices, productsNamed } from "./find-product.ts";
import type { Settings } from "./settings.ts";

/** The id that each product name in the settings stood for. A later run needs it once that product is renamed. */
export type Meanings = Record<string, string>;

export interface ResolvedRules extends Rules {
  meanings: Meanings;
}

/** Turns the settings' product names into ids. One that fits nothing only warns: a deleted product must not stop a sync. */
export function resolveRules(
  settings: Settings,
  catalog: Catalog,
  warn: (message: string) => void,
  earlier: Meanings = {},
): ResolvedRules {
  const meanings: Meanings = {};
  const idsOf = (key: string, names: string[]): string[] => {
    const ids = names.flatMap((name) => {
      const named = productsNamed(catalog, name);
      const found = likeliest(named, productById(catalog, earlier[name]));
      if (found.length > 1) {
        throw new UserError(
          `In the settings, "${name}" under "${key}" fits ${found.length} products.`,
          `Give an id instead: ${listChoices(found)}.`,
        );
      }
      const [product] = found;
      if (!product) {
        warn(`In the settings, "${name}" under "${key}" is no product. Correct it or remove it.`);
        return [];
      }
      if (!named.includes(product)) {
        warn(`In the settings, "${name}" under "${key}" is now called "${product.title}". The rule still holds.`);
      }
      meanings[name] = product.id;
      return [product.id];
    });
    return [...new Set(ids)];
  };
  const perProduct = (key: "pin" | "block"): Map<string, string[]> => {
    const lists = new Map<string, string[]>();
    for (const [name, partners] of Object.entries(settings[key])) {
      for (const id of idsOf(key, [name])) {
        const ids = new Set([...(lists.get(id) ?? []), ...idsOf(`${key}.${name}`, partners)]);
        ids.delete(id);
        if (ids.size > 0) lists.set(id, key === "pin" ? [...ids].slice(0, MOST_PINS) : [...ids]);
      }
    }
    return lists;
  };

  const { products, tags, types, vendors } = settings.exclude;
  const rules: ResolvedRules = {
    meanings,
    exclude: {
      products: idsOf("exclude.products", products),
      tags: tags.map(ruleWord),
      types: types.map(ruleWord),
      vendors: vendors.map(ruleWord),
    },
    ignoreSources: settings.ignoreSources.map(ruleWord),
    pinned: perProduct("pin"),
    blocked: perProduct("block"),
  };
  const pins = new Set([...rules.pinned.values()].flat());
  for (const product of catalog.products) {
    if (pins.has(product.id) && !canBeListed(product, rules)) {
      warn(`"${product.title}" is pinned, but cannot be shown: it is excluded, free, a gift card or not on sale.`);
    }
  }
  return rules;
}

/** Shops keep drafts under the same title, so a product on sale comes first. Next comes what the name meant before. */
function likeliest(named: Product[], before: Product | undefined): Product[] {
  const onSale = named.filter(({ hidden }) => !hidden);
  if (before && (onSale.length === 0 || onSale.includes(before))) return [before];
  return onSale.length > 0 ? onSale : named;
}
