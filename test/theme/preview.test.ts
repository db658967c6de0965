import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test, vi } from "vitest";
import { defaultSettings } from "../../src/core/catalog/settings.ts";
import { suggestForCart } from "../../src/core/drawer.ts";
import { sampleDrawing } from "../../src/demo/drawings.ts";
import { backfill } from "../../src/jobs/backfill.ts";
import { startPreview } from "../../src/jobs/theme/preview.ts";
import { openSnapshot } from "../../src/storage/snapshot.ts";
import { callCommand } from "../support/call-command.ts";
import { startCommand, temporaryFolder } from "../support/command.ts";
import { outsideWith } from "../support/jobs.ts";

const progress = { step() {}, update() {}, warn() {} };
const BASKETS = ["tea pot", "tea cup", "tea 10", "tea 9", "tea pot", "cup <b>"];

/** A preview of a plain table: handles as ids, and no titles, prices or images. */
async function previewOfTable() {
  const folder = temporaryFolder();
  const orders = join(folder, "orders.csv");
  const rows = BASKETS.flatMap((basket, order) => basket.split(" ").map((id) => `${order},${id}`));
  writeFileSync(orders, ["order_id,product_id", ...rows].join("\n"));
  const dataFolder = join(folder, "data");
  await backfill({
    dataFolder,
    files: { orders: [orders], products: [] },
    settings: defaultSettings(),
    progress,
    outside: outsideWith(),
  });
  const shop = await startPreview({ dataFolder, progress });
  onTestFinished(shop.close);
  return { dataFolder, url: shop.url };
}

const textAt = async (url) => (await fetch(url)).text();

const post = (url, body, type = "application/json") =>
  fetch(`${url}cart/add.js`, { method: "POST", headers: { "Content-Type": type }, body });

test("a data folder with handles as ids shows what suggest gives", async () => {
  const { dataFolder, url } = await previewOfTable();
  const id = /data-add="(\d+)"/.exec(await textAt(`${url}?q=TEA`))[1];
  const answer = await post(url, JSON.stringify({ items: [{ id, quantity: 1 }], sections: "cart-drawer" }));
  const html = (await answer.json()).sections["cart-drawer"];
  const shown = [...html.matchAll(/__title"[^>]*><bdi>([^<]*)/g)].map(([, title]) => title);

  const snapshot = await openSnapshot(dataFolder);
  const suggestions = suggestForCart(["tea"], await snapshot.catalog(), await snapshot.published(), 3);
  expect(shown).toHaveLength(3);
  expect(shown).toEqual(suggestions.map(({ product }) => product.title));
  expect(await textAt(`${url}?q=%3Cb%3E`)).not.toContain("<b>");
});

test("a product's page has its bundle, also where the files give no price", async () => {
  const { url } = await previewOfTable();
  const [, path] = /href="\/(products\/\d+)"/.exec(await textAt(`${url}?q=tea`));
  const html = await textAt(url + path);
  expect([...html.matchAll(/data-title="(.*)"/g)].map(([, title]) => title).slice(0, 2)).toEqual(["tea", "pot"]);
  expect(html).not.toMatch(/NaN|undefined/);
});

test("every product of the sample shop has a drawing", () => {
  const rows = parse(readFileSync(new URL("../../fixtures/sample-shop/products_export.csv", import.meta.url)), {
    columns: true,
  });
  expect(rows.length).toBeGreaterThan(50);
  expect(rows.filter(({ Handle }) => !sampleDrawing(Handle))).toEqual([]);
});

test("wrong requests are refused, and the preview keeps running", async () => {
  const { url } = await previewOfTable();
  const line = JSON.stringify({ items: [{ id: 999, quantity: 1 }] });
  expect((await post(url, "{")).status).toBe(400);
  expect((await post(url, line, "text/plain")).status).toBe(400);
  expect((await post(url, line)).status).toBe(422);
  expect((await fetch(`${url}assets/..%2Fpage.ts`)).status).toBe(404);
  expect(await (await fetch(`${url}?sections=../layout/theme`)).json()).toEqual({ "../layout/theme": null });
  const underOtherName = await new Promise((resolve) => get(url, { headers: { host: "shop.example" } }, resolve));
  expect(underOtherName.resume().statusCode).toBe(403);
  expect((await fetch(url)).status).toBe(200);
});

test("a port that is in use gets a clear error", async () => {
  const { dataFolder, url } = await previewOfTable();
  await expect(startPreview({ dataFolder, port: Number(new URL(url).port), progress })).rejects.toThrow("it is in use");
});

test("with no data folder the command serves the sample shop on loopback, and leaves no file", async () => {
  const cwd = temporaryFolder();
  const { child, output } = startCommand(["theme", "preview"], { cwd });
  onTestFinished(() => child.kill());
  await vi.waitUntil(() => output.stdout.includes("Ctrl+C") || child.exitCode !== null, { timeout: 120_000 });
  const [, url] = /the sample shop at (http:\/\/127\.0\.0\.1:\d+\/)/.exec(output.stdout);
  expect(await textAt(url)).toMatch(/ellipse.*House Blend Coffee/s);
  expect(readdirSync(cwd)).toEqual([]);
});

test("a data folder that was named but is missing is an error, not the sample shop", async () => {
  const { code, stderr } = await callCommand(["theme", "preview", "--data", "typo"], { cwd: temporaryFolder() });
  expect(code).toBe(1);
  expect(stderr).toContain("There is no data in typo");
});
