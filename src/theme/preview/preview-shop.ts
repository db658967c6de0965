import { fileURLToPath } from "node:url";
import { parseList } from "../../core/shared/metafield-json.ts";
import { BEST_SELLERS } from "../../core/shared/metafields.ts";
import type { Product } from "../../core/shared/product.ts";
import { buildScript } from "../build-script.ts";
import { Cart } from "./cart.ts";
import { folderTheme, type Theme } from "./folder-theme.ts";
import { placeholderImage } from "./placeholder-image.ts";
import type { Shop } from "./shop-routes.ts";
import { nameOf, type ShopData, Storefront } from "./storefront.ts";

const THEME_FOLDER = fileURLToPath(new URL("shop", import.meta.url));
const SHELF_SIZE = 96;

/** A small shop around our real Liquid and scripts. `settings` are the section's, as in the theme editor. */
export async function previewShop(data: ShopData, settings: object = {}): Promise<Shop> {
  const products = data.products.map((product) => ({ ...product, imageUrl: imageOf(product) }));
  const storefront = new Storefront({ ...data, products });
  const script = await buildScript("preview/shop/page.ts");
  const plain = folderTheme(THEME_FOLDER, data.currency, settings);
  const onSale = bestSellersFirst(data).filter(({ hidden }) => !hidden);
  const theme: Theme = {
    ...plain,
    async page(url: URL, globals: object): Promise<string> {
      const found = productsFor(url, onSale);
      const shelf = found.slice(0, SHELF_SIZE).map(({ id }) => storefront.product(id));
      const bundle = await plain.section("bought-together", globals);
      return plain.page(url, { ...globals, shelf, bundle, found: found.length, terms: url.searchParams.get("q") });
    },
    asset: async (name: string): Promise<string | undefined> => (name === "page.js" ? script : plain.asset(name)),
  };
  return { storefront, theme, cart: new Cart(storefront) };
}

const imageOf = ({ imageUrl, title }: Product): string =>
  imageUrl && /^(https:\/\/|data:image\/)/.test(imageUrl) ? imageUrl : placeholderImage(title);

function bestSellersFirst({ products, shopMetafields }: ShopData): Product[] {
  const best = parseList(shopMetafields[nameOf(BEST_SELLERS)]) ?? [];
  return [
    ...best.flatMap((id) => products.find((product) => product.id === id) ?? []),
    ...products.filter(({ id }) => !best.includes(id)),
  ];
}

function productsFor(url: URL, products: Product[]): Product[] {
  const words = (url.searchParams.get("q") ?? "").toLowerCase().split(/\s+/);
  return products.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
}
