import type { Product } from "../core/shared/product.ts";
import type { Report } from "./report.ts";

/** Twice the width at which the finder shows a picture. */
const THUMBNAIL_WIDTH = "144";
/** Anything else in a host's name could change the page's content security policy. */
const PLAIN_HOST = /^[a-z\d.-]+(:\d+)?$/;

export function thumbnailOf({ imageUrl = "" }: Product): string | undefined {
  if (!URL.canParse(imageUrl)) return undefined;
  const url = new URL(imageUrl);
  if (url.protocol !== "https:" || url.username || url.password || !PLAIN_HOST.test(url.host)) return undefined;
  if (url.host === "cdn.shopify.com") url.searchParams.set("width", THUMBNAIL_WIDTH);
  return url.href;
}

/** The only places from which the page may load anything. */
export function pictureSources({ catalog, pictureOf }: Report): string[] {
  const origins = catalog.products.flatMap((product) => pictureOf(product)?.match(/^https:\/\/[^/]+/) ?? []);
  return ["data:", ...new Set(origins)];
}
