import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defaultSettings } from "../../core/catalog/settings.ts";
import { sampleDrawing } from "../../demo/drawings.ts";
import { isSampleCatalog, writeSampleShop } from "../../demo/sample-shop.ts";
import { openSnapshot } from "../../storage/snapshot.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import { previewShop } from "../../theme/preview/preview-shop.ts";
import { type RunningShop, serveShop } from "../../theme/preview/server.ts";
import { shopDataOf } from "../../theme/preview/shop-data.ts";
import type { ShopData } from "../../theme/preview/storefront.ts";

interface PreviewOptions {
  /** Left out for the sample shop. */
  dataFolder?: string;
  port?: number;
  progress: Progress;
  outside: Outside;
}

export async function startPreview({ dataFolder, port, progress, outside }: PreviewOptions): Promise<RunningShop> {
  const data = dataFolder === undefined ? await sampleShop(progress, outside) : await loadShop(dataFolder);
  return serveShop(await previewShop(data), port);
}

async function loadShop(dataFolder: string): Promise<ShopData> {
  const { info, catalog, published } = await openSnapshot(dataFolder);
  const data = shopDataOf(await catalog(), await published());
  if (!isSampleCatalog(await catalog()))
    return { ...data, name: info.shopName ?? "Your shop", currency: info.currency };
  const products = data.products.map((product) => ({ ...product, imageUrl: sampleDrawing(product.handle) }));
  return { ...data, products, name: "Sample shop", currency: "USD" };
}

async function sampleShop(progress: Progress, outside: Outside): Promise<ShopData> {
  const { backfill } = await import("../backfill.ts");
  const folder = await mkdtemp(join(tmpdir(), "bought-together-preview-"));
  try {
    const { orders, products } = await writeSampleShop(folder);
    const dataFolder = join(folder, "data");
    await backfill({
      dataFolder,
      files: { orders: [orders], products: [products] },
      settings: defaultSettings(),
      progress,
      outside,
    });
    return await loadShop(dataFolder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
