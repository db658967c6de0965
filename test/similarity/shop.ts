import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, vi } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { rowOf } from "../../src/core/model/partner-rows.ts";
import { textSimilarity } from "../../src/similarity/neighbours.ts";
import { loadSettings } from "../../src/storage/settings-file.ts";
import { runCommand, temporaryFolder } from "../support/command.ts";
import { outsideWith } from "../support/jobs.ts";

export function quietProgress() {
  const warnings = [];
  return { warnings, step() {}, update() {}, warn: (message) => warnings.push(message) };
}

/** Products may be bare titles, which are then their ids too. */
export const textInput = (products, settings = {}, cacheFolder = join(temporaryFolder(), "cache")) => ({
  catalog: createCatalog(products.map((product) => (product.id ? product : { id: product, title: product }))),
  settings: { provider: "tfidf", keywords: {}, ...settings },
  cacheFolder,
  progress: quietProgress(),
  outside: outsideWith(),
});

/** Each product's neighbours' ids, closest first. */
export async function neighbourIds(input) {
  const rows = await textNeighbours(input);
  const { products } = input.catalog;
  return Object.fromEntries(
    products.map(({ id }, at) => [id, rowOf(rows, at).map(({ partner }) => products[partner].id)]),
  );
}

const PRODUCTS = `Handle,Title,Body (HTML),Vendor,Type,Tags,Status,Variant SKU,Variant Price,Variant Inventory Tracker,Variant Inventory Qty,Variant Inventory Policy
foam-bed,Foam Dog Bed,<p>A soft place to sleep.</p>,Nest,Beds,dog,active,FB-1,40,,,
wool-bed,Wool Dog Bed,<p>A warm place to sleep.</p>,Loom,Beds,"dog, wool",active,WB-1,55,,,
cat-bed,Wool Cat Bed,<p>Round and warm.</p>,Loom,Beds,"cat, wool",active,CB-1,30,shopify,0,deny
draft-bed,Heated Dog Bed,,Nest,Beds,dog,draft,HB-1,60,,,
blanket,Fleece Blanket,<p>Fits any dog bed.</p>,Loom,Blankets,dog,active,BL-1,15,,,
leash,Leather Leash,<p>For long walks.</p>,Trail,Leashes,dog,active,LE-1,20,,,
collar,Leather Collar,<p>With a brass buckle.</p>,Trail,Collars,dog,active,CO-1,12,,,
shampoo,Oatmeal Shampoo,<p>Soothes itchy skin.</p>,Suds,Grooming,dog,active,SH-1,9,,,
brush,Soft Brush,<p>Removes loose fur.</p>,Suds,Grooming,cat,active,BR-1,7,,,
`;

/** Runs one command in this process, which saves a second. Gives its result as JSON, and the error that ended it. */
async function runHere(command, words, env = {}) {
  const ran = {};
  const out = {
    ...quietProgress(),
    result(asJson, value) {
      if (asJson) ran.json = JSON.parse(JSON.stringify(value));
    },
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    await command(out)
      .exitOverride()
      .configureOutput({ writeErr() {} })
      .parseAsync(words, { from: "user" });
  } catch (error) {
    ran.error = error;
  }
  vi.unstubAllEnvs();
  return ran;
}

async function backfillIn(folder, { settingsFile, env } = {}) {
  // On demand, as most files that import this one need no backfill.
  const { backfill } = await import("../../src/jobs/backfill.ts");
  return backfill({
    dataFolder: join(folder, "bought-together-data"),
    files: { orders: [join(folder, "orders.csv")], products: [join(folder, "products.csv")] },
    settings: settingsFile ? await loadSettings(settingsFile) : defaultSettings(),
    progress: quietProgress(),
    outside: outsideWith(env),
  });
}

/** Backfills a small pet shop once, in which only the leash and the collar sell, and gives each test its own copy. */
export function usePetShop() {
  let original: string;
  beforeAll(async () => {
    original = mkdtempSync(join(tmpdir(), "bought-together-test-"));
    const lines = Array.from({ length: 37 }, (_, order) => `order-${order},leash\norder-${order},collar\n`);
    writeFileSync(join(original, "orders.csv"), `order_id,product_id\n${lines.join("")}`);
    writeFileSync(join(original, "products.csv"), PRODUCTS);
    await backfillIn(original);
    return () => rmSync(original, { recursive: true });
  });
  return () => {
    const cwd = temporaryFolder();
    cpSync(original, cwd, { recursive: true });
    return {
      cwd,
      dataFolder: join(cwd, "bought-together-data"),
      run: (words, env) => runCommand(words, { cwd, env }),
      runHere: (command, words, env) => runHere(command, [...words, "--data", join(cwd, "bought-together-data")], env),
      backfill: (options) => backfillIn(cwd, options),
      useSettings(settings) {
        const path = join(cwd, "bought-together.settings.json");
        writeFileSync(path, JSON.stringify(settings));
        return path;
      },
    };
  };
}

const TOPICS = [/bed|sleep|nap|blanket/gi, /leash|collar|walk|stroll/gi, /shampoo|brush|fur|bath/gi, /cat/gi];

/** A stand-in for an embedding model, which knows a few synonyms. */
export const embedByTopic = ({ body }) => ({
  vectors: body.input.map((text) => [...TOPICS.map((topic) => text.match(topic)?.length ?? 0), 0.1]),
});

export const textNeighbours = async (input) => (await textSimilarity(input)).neighbours;
