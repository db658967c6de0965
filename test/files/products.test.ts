import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "./support/reading.ts";

const exported = readFileSync(new URL("../../fixtures/exports/products_export.csv", import.meta.url), "utf8");
const first = async (products) => (await read({ products })).products[0];

test("a product gathers its variants and its first image from its rows", async () => {
  const { products, warnings } = await read({ products: exported });
  expect(products.find(({ id }) => id === "kettle")).toEqual({
    id: "kettle",
    handle: "kettle",
    title: "Gooseneck Kettle",
    description: '<p>A slow pour,\nfrom a 9" spout.</p>',
    vendor: "Example Goods",
    category: "Home & Garden > Kitchen & Dining",
    type: "Kettles",
    tags: ["brewing", "steel"],
    price: 39.5,
    compareAtPrice: 49,
    imageUrl: "https://cdn.example.org/kettle.jpg",
    hidden: false,
    soldOut: false,
    giftCard: false,
    variants: [
      { title: "Black / 1 L", sku: "KET-B" },
      { title: "Steel / 0.6 L", sku: "KET-S" },
    ],
  });
  expect(products.map(({ id, hidden, soldOut, giftCard }) => [id, hidden, soldOut, giftCard])).toEqual([
    ["filters", false, true, false],
    ["gift-card", false, undefined, true],
    ["kettle", false, false, false],
    ["mug", false, false, false],
    ["mug-travel", true, false, false],
  ]);
  expect(warnings).toEqual([]);
});

test("a file given twice gives each variant once", async () => {
  expect((await read({ products: [exported, exported] })).products).toEqual(
    (await read({ products: exported })).products,
  );
});

test("re-sorted rows keep the title and the main image", async () => {
  const products = "Handle,Title,Image Src,Image Position\nmug,,back.jpg,2\ntea,Tea,,\nmug,Mug,front.jpg,1\n";
  expect(await first(products)).toEqual({ id: "mug", handle: "mug", title: "Mug", imageUrl: "front.jpg" });
});

test.each([
  ["deleted", "Handle,Variant SKU\nmug,M\ntea,T\n"],
  ["emptied", "Handle,Title,Variant SKU\nmug,,M\ntea,,T\n"],
])("an export whose titles were %s earns a warning, unless another file has them", async (_, products) => {
  expect((await read({ products })).warnings).toEqual([
    expect.stringContaining("no title for 2 products, such as mug"),
  ]);
  expect((await read({ products: [products, "Handle,Title\nmug,Mug\ntea,Tea\n"] })).warnings).toEqual([]);
});

test("an empty cell is unknown, and only a price of 0 is free", async () => {
  const table = "product_id,title,product_type,price,status,published\na,,,,,\nb,B,Tea,0,,\nc,C,,#REF!,,\n";
  const { products, warnings } = await read({ products: table });
  expect(products).toEqual([
    { id: "a", title: "a" },
    { id: "b", title: "B", type: "Tea", price: 0 },
    { id: "c", title: "C" },
  ]);
  expect(warnings).toEqual([expect.stringContaining("prices that cannot be read (line 4)")]);
});

test("the other prices show what 1.250 means", async () => {
  expect((await first("product_id;title;price\na;A;1.250\nb;B;9,95\n")).price).toBe(1250);
  expect((await first("product_id;title;price\na;A;1.250\nb;B;9.95\n")).price).toBe(1.25);
});

test.each([
  ["Active,TRUE", false],
  ["active,", false],
  ["active,FALSCH", true],
  ["Draft,true", true],
  ["archived,", true],
  ["unlisted,true", true],
  [",", undefined],
])("status and publication %s make hidden %s", async (cells, hidden) => {
  expect((await first(`Title,URL handle,Status,Published on online store\nMug,mug,${cells}\n`)).hidden).toBe(hidden);
});

test.each([
  [["shopify,0,deny", "shopify,-2,FALSE"], true],
  [["shopify,0,deny", "shopify,3,deny"], false],
  [["shopify,0,CONTINUE"], false],
  [["shopify,0,TRUE"], false],
  [[",0,deny"], undefined],
  [["shopify,0,deny", "shopify,,deny"], undefined],
])("the stock %j makes sold out %s", async (variants, soldOut) => {
  const header = "URL handle,Title,SKU,Inventory tracker,Inventory quantity,Continue selling when out of stock\n";
  expect((await first(header + variants.map((cells, at) => `mug,Mug,M${at},${cells}\n`).join(""))).soldOut).toBe(
    soldOut,
  );
});

test("the inventory export serves, with a warning", async () => {
  const { products, warnings } = await read({ products: "Handle,Title,SKU,HS Code,COO,Shed\nmug,Mug,M,,,4\n" });
  expect(products).toMatchObject([{ id: "mug", variants: [{ sku: "M" }] }]);
  expect(warnings).toEqual([expect.stringContaining("is Shopify's inventory export")]);
});

test("an image that was pasted into a description is dropped, and the words around it stay", async () => {
  const image = `<img src=""data:image/png;base64,${"iVBO+/".repeat(1_500_000)}"">`;
  const { description } = await first(`Handle,Title,Body (HTML)\nmug,Mug,"<p>Blue</p>${image}<p>glaze</p>"\n`);
  expect(description).toBe('<p>Blue</p><img src="data:image/png;base64,"><p>glaze</p>');
});

test("a handle typed in another case, and a row of totals, add no product", async () => {
  const { products } = await read({ products: "Title,URL handle,SKU\nMug,mug,M-R\n,MUG,M-B\nTotal,,\n" });
  expect(products).toMatchObject([{ id: "mug", variants: [{ sku: "M-R" }, { sku: "M-B" }] }]);
});
