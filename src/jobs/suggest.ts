import { type Catalog, productById } from "../core/catalog/catalog.ts";
import { findProduct } from "../core/catalog/find-product.ts";
import { type ExplainedSuggestion, explainSuggestions } from "../core/reasons.ts";
import type { PublishedValues } from "../core/shared/metafields.ts";
import { readCarts } from "../storage/carts-file.ts";
import { loadSettings } from "../storage/settings-file.ts";
import { openSnapshot } from "../storage/snapshot.ts";
import type { Outside } from "../support/outside.ts";
import type { Progress } from "../support/progress.ts";

export interface SuggestRequest {
  /** One cart, as typed. */
  products: string[];
  cartsFile?: string;
  limit: number;
  kind: "together" | "upsell";
  dataFolder: string;
  settingsFile?: string;
  progress: Progress;
  outside: Outside;
}

interface Answer {
  /** Of the products in the cart. */
  titles: string[];
  suggestions: ExplainedSuggestion[];
}

type Suggester = (cart: string[]) => ExplainedSuggestion[];

export async function* suggestForCarts(request: SuggestRequest): AsyncGenerator<Answer> {
  const { kind, settingsFile, progress } = request;
  if (kind === "together" && settingsFile !== undefined) {
    await loadSettings(settingsFile);
    progress.warn("--settings only affects --kind upsell. Rules reach the drawer with the next `sync` or `backfill`.");
  }
  const snapshot = await openSnapshot(request.dataFolder);
  const [catalog, published] = await Promise.all([snapshot.catalog(), snapshot.published()]);
  const carts = request.cartsFile
    ? await readCarts(request.cartsFile)
    : [request.products.map((typed) => findProduct(catalog, typed).id)];
  if (carts.length === 0) progress.warn(`${request.cartsFile} holds no carts. Write one JSON array of ids a line.`);
  if (kind === "together" && carts.some((cart) => cart.length === 0)) {
    progress.warn("The drawer shows nothing for an empty cart. In its place, here are the best sellers.");
  }
  const suggest: Suggester =
    kind === "upsell"
      ? await upsellSuggester(catalog, published, request)
      : (cart) => explainSuggestions(cart, catalog, published, request.limit);
  for (const cart of carts) {
    yield { titles: cart.map((id) => productById(catalog, id)?.title ?? id), suggestions: suggest(cart) };
  }
}

async function upsellSuggester(
  catalog: Catalog,
  published: PublishedValues,
  request: SuggestRequest,
): Promise<Suggester> {
  const { dataFolder, progress, outside, limit } = request;
  const { findUpsells } = await import("../similarity/find-upsells.ts");
  const settings = await loadSettings(request.settingsFile);
  const upsellsOf = await findUpsells({ catalog, rules: published.settings, settings, dataFolder, progress, outside });
  return (cart) => {
    const taken = new Set([...cart, ...cart.flatMap((id) => published.products.get(id)?.model?.blocked ?? [])]);
    const upsells = cart.filter((id) => catalog.positions.has(id)).flatMap(upsellsOf);
    if (cart.length > 1) upsells.sort((a, b) => b.score - a.score);
    return upsells
      .filter(({ product }) => !taken.has(product.id) && taken.add(product.id))
      .slice(0, limit)
      .map(({ product: { id, title }, score, reason }) => ({ id, title, score, source: "upsell", reason }));
  };
}
