import { UserError } from "../../support/errors.ts";
import { formatNumber } from "../../support/wording.ts";
import { MOST_BLOCKS, MOST_PINS } from "../shared/metafields.ts";
import type { Product } from "../shared/product.ts";
import { canBeListed, type Exclusions, type Partners, type Rules, ruleWord } from "../shared/rules.ts";
import { type Catalog, productById } from "./catalog.ts";
import { listChoices, preferOnSale, productsNamed } from "./find-product.ts";
import { rangeNamed } from "./ranges.ts";
import type { Settings } from "./settings.ts";

/** The id that each product name in the settings stood for. A later run needs it once that product is renamed. */
export type Meanings = Record<string, string>;

export interface ResolvedRules extends Rules {
  meanings: Meanings;
  /** Products that the merchant wants suggested, whatever they look like: those under `notAddOns`, and the pins. */
  notAddOns: ReadonlySet<string>;
}

/** Turns the settings' product names into ids. One that fits nothing only warns: a deleted product must not stop a sync. */
export function resolveRules(
  settings: Settings,
  catalog: Catalog,
  warn: (message: string) => void,
  earlier: Meanings = {},
): ResolvedRules {
  const names = new Names(catalog, warn, earlier);
  const selection = (key: "exclude" | "chooseOnPage"): Exclusions => {
    const { products, tags, types, vendors } = settings[key];
    return {
      products: names.ids(`${key}.products`, products),
      tags: tags.map(ruleWord),
      types: types.map(ruleWord),
      vendors: vendors.map(ruleWord),
    };
  };
  const exclude = selection("exclude");
  const pins = pairRules("pin", settings, names);
  const blocks = pairRules("block", settings, names);
  const pinnedByName = new Set(pins.flatMap(({ partners }) => partners.filter((named) => typeof named === "string")));
  const rules: ResolvedRules = {
    meanings: names.meanings,
    exclude,
    chooseOnPage: selection("chooseOnPage"),
    ignoreSources: settings.ignoreSources.map(ruleWord),
    notAddOns: new Set([
      ...names.ids("notAddOns", settings.notAddOns),
      // A wide range, such as the shop's own vendor, may hold an add-on by accident.
      ...pins.flatMap(({ partners }) =>
        partners
          .map(idsIn)
          .filter((ids) => ids.length <= MOST_PINS)
          .flat(),
      ),
    ]),
    pinned: byProduct(pins),
    blocked: byProduct(blocks),
  };
  for (const product of catalog.products) {
    if (pinnedByName.has(product.id) && !canBeListed(product, rules)) {
      warn(`"${product.title}" is pinned, but cannot be shown: it is excluded, free, a gift card or not on sale.`);
    }
  }
  // A misspelt word here would leave the Add button on a personalised product.
  for (const kind of ["tag", "type", "vendor"] as const) {
    for (const word of settings.chooseOnPage[`${kind}s`]) {
      if (rangeNamed(catalog, `${kind}:${word}`)?.size) continue;
      warn(`In the settings, "${word}" under "chooseOnPage.${kind}s" fits no product. Correct it or remove it.`);
    }
  }
  for (const { name, partners } of blocks) {
    const size = new Set(partners.flatMap(idsIn)).size;
    if (size <= MOST_BLOCKS) continue;
    warn(
      `In the settings, "block.${name}" covers ${formatNumber(size)} products, and a product can store ${MOST_BLOCKS} blocks. ` +
        "All are kept out of its own suggestions, but another product in the cart can bring in one of the rarer ones.",
    );
  }
  return rules;
}

/** One entry of `pin` or `block`. */
interface PairRule {
  name: string;
  inCart: Partners[number];
  partners: Partners;
}

const idsIn = (named: Partners[number]): string[] => (typeof named === "string" ? [named] : [...named]);

function pairRules(key: "pin" | "block", settings: Settings, names: Names): PairRule[] {
  return Object.entries(settings[key]).flatMap(([name, partners]) =>
    names
      .productsOrRanges(key, [name])
      .map((inCart) => ({ name, inCart, partners: names.productsOrRanges(`${key}.${name}`, partners) })),
  );
}

/** A product's own rule comes before those of its ranges. */
function byProduct(rules: PairRule[]): Map<string, Partners> {
  const lists = new Map<string, Partners>();
  const isForRange = ({ inCart }: PairRule): number => Number(typeof inCart !== "string");
  for (const { inCart, partners } of rules.toSorted((a, b) => isForRange(a) - isForRange(b))) {
    for (const id of idsIn(inCart))
      lists.set(id, [...(lists.get(id) ?? []), ...partners.filter((named) => named !== id)]);
  }
  return lists;
}

/** Looks up the names in the settings, and notes what each product's name meant. */
class Names {
  readonly meanings: Meanings = {};
  private readonly catalog: Catalog;
  private readonly warn: (message: string) => void;
  private readonly earlier: Meanings;

  constructor(catalog: Catalog, warn: (message: string) => void, earlier: Meanings) {
    this.catalog = catalog;
    this.warn = warn;
    this.earlier = earlier;
  }

  ids(key: string, names: string[]): string[] {
    return [...new Set(names.flatMap((name) => this.product(key, name)?.id ?? []))];
  }

  /** A product that is called "Type: Writer" stays that product. */
  productsOrRanges(key: string, names: string[]): Partners {
    return names.flatMap((name): Partners => {
      const isProduct = productsNamed(this.catalog, name).length > 0 || this.meantBefore(name);
      const range = isProduct ? undefined : rangeNamed(this.catalog, name);
      if (!range) return this.ids(key, [name]);
      if (range.size === 0)
        this.warn(`In the settings, "${name}" under "${key}" fits no product. Correct it or remove it.`);
      return [range];
    });
  }

  private meantBefore(name: string): Product | undefined {
    return productById(this.catalog, this.earlier[name]);
  }

  private product(key: string, name: string): Product | undefined {
    const named = productsNamed(this.catalog, name);
    const before = this.meantBefore(name);
    const found = likeliest(named, before);
    if (found.length > 1 && found.every(({ hidden }) => hidden)) {
      this.warn(
        `In the settings, "${name}" under "${key}" fits only products that are not on sale. Give an id, or remove it.`,
      );
      return undefined;
    }
    if (found.length > 1) {
      throw new UserError(
        `In the settings, "${name}" under "${key}" fits ${found.length} products.`,
        `Give an id instead: ${listChoices(found)}.`,
      );
    }
    const [product] = found;
    if (!product) {
      this.warn(`In the settings, "${name}" under "${key}" is no product. Correct it or remove it.`);
      return undefined;
    }
    if (!named.includes(product)) {
      this.warn(`In the settings, "${name}" under "${key}" is now called "${product.title}". The rule still holds.`);
    }
    if (before && before !== product) {
      this.warn(
        `In the settings, "${name}" under "${key}" now means product ${product.id}. It was ${before.id} ("${before.title}"), which the rule no longer covers.`,
      );
    }
    this.meanings[name] = product.id;
    return product;
  }
}

/** A product on sale comes first. Next comes what the name meant before. */
function likeliest(named: Product[], before: Product | undefined): Product[] {
  const best = preferOnSale(named);
  return before && (best.includes(before) || best.every(({ hidden }) => hidden)) ? [before] : best;
}
