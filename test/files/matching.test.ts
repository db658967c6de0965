import { describe, expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { exportOf, read } from "./support/reading.ts";

const products = `Handle,Title,Option1 Value,Variant SKU
mug,Mug,Red,M-R
mug,,Travel - Red,
mug-travel,Mug - Travel,Blue,
tea,Grandma's Tea,Default Title,'00123
pot,Pot,Default Title,123
pad,Pad,Default Title,SHARED
pad-xl,Pad XL,Default Title,SHARED
jar-a,Jar,Small,
jar-b,Jar,Large,
bags,Bags,Default Title,'0850003173764
`;

describe("with a products file", () => {
  test.each([
    ["a SKU finds a renamed product", "Old Name|m-r", "mug"],
    ["the name decides a shared SKU", "Pad XL - -|SHARED", "pad-xl"],
    ["a shared SKU with a strange name fits nothing", "Mat|SHARED", undefined],
    ["an unknown SKU leaves it to the name", "Mug - Green|GONE", "mug"],
    ["the longest title wins", "Mug - Travel - Green", "mug-travel"],
    ["an exact variant beats a longer title", "Mug - Travel - Red", "mug"],
    ["a title must end at a dash", "Mugs", undefined],
    ["the variant decides a shared title", "Jar - Large", "jar-b"],
    ["a title that two products on sale share fits nothing", "Jar - Medium", undefined],
    ["case, quotes and spaces do not matter", "GRANDMA’S\u00a0 TEA", "tea"],
    ["a SKU that lost its zeros finds its product", "Old Name|850003173764", "bags"],
    ["lost zeros do not hand a line to another product", "Grandma's Tea|123", "tea"],
    ["an intact SKU is told from its twin without zeros", "Old Name|00123", "tea"],
    ["a rounded SKU leaves it to the name", "Bags|8.50003E+11", "bags"],
  ])("%s", async (_, line, id) => {
    const { baskets, lines } = await read({ orders: exportOf([line], ["Pot"]), products });
    expect(baskets[0]).toEqual(id ? [id] : []);
    expect(lines).toEqual({ read: 2, unmatched: id ? 0 : 1 });
  });

  test("unmatched names are listed by their lines, without addresses and phone numbers", async () => {
    const custom = "Repair, call +1 (555) 010-0199 or customer@example.com";
    const { unmatched } = await read({
      orders: exportOf([custom, "Tip", "Pot"], ["Tip"], ["x".repeat(300)]),
      products,
    });
    expect(unmatched).toEqual([
      { name: "Tip", lines: 2 },
      { name: "Repair, call … or …", lines: 1 },
      { name: `${"x".repeat(100)}…`, lines: 1 },
    ]);
  });

  test("a table's id that the products lack counts under its own name", async () => {
    const result = await read({
      orders: "order_id,product_id\n1,7\n1,new\n1,\n",
      products: "product_id,title\n007,Tea\n",
    });
    expect(result.baskets).toEqual([["007", "new"]]);
    expect(result.products).toEqual([
      { id: "007", title: "Tea" },
      { id: "new", title: "new" },
    ]);
    expect(result.unmatched).toEqual([{ name: "(no product)", lines: 1 }]);
    expect(result.warnings).toEqual([expect.stringContaining("lacks 1 product that the orders name, such as new")]);
  });
});

describe("with no products file", () => {
  test("variants join under a readable id, and tips stay out", async () => {
    const names = ["Café Mug™ - Red", "Café Mug™ - Blue", "Tee - Organic - S", "Tee - Organic", "抹茶", "Tip"];
    const result = await read({ orders: exportOf(names) });
    expect(result.products.map(({ id, title }) => [id, title])).toEqual([
      ["cafe-mug", "Café Mug™"],
      ["tee-organic", "Tee - Organic"],
      ["抹茶", "抹茶"],
    ]);
    expect(result.unmatched).toEqual([{ name: "Tip", lines: 1 }]);
    expect(result.warnings).toEqual([expect.stringContaining("Add --products")]);
  });

  test("titles that would share an id get the same ones in any row order", async () => {
    for (const names of [
      ["C++", "C#"],
      ["C#", "C++"],
    ]) {
      const result = await read({ orders: exportOf(names) });
      expect(result.products).toMatchObject([
        { id: "c", title: "C#" },
        { id: "c-1", title: "C++" },
      ]);
    }
  });

  test("the lines give prices, vendors and gift cards, and a custom line makes no product", async () => {
    const rows = [
      "Mug,0.00,Acme",
      "Mug,14.00,Acme",
      "Mug,12.00,Acme",
      "Sticker,0.00,Acme",
      "Gift Card - $25,,Acme",
      "Repair,5,",
    ];
    const result = await read({
      orders: `Name,Lineitem name,Lineitem price,Vendor\n${rows.map((row) => `#1,${row}\n`).join("")}`,
    });
    expect(result.products.map(({ id, price, vendor, giftCard }) => [id, price, vendor, giftCard])).toEqual([
      ["gift-card", undefined, "Acme", true],
      ["mug", 12, "Acme", undefined],
      ["sticker", 0, "Acme", undefined],
    ]);
  });
});

describe("for a live store", () => {
  const live = createCatalog([
    { id: "701", handle: "mug", title: "Big Mug", variants: [{ title: "Red", sku: "NEW-SKU" }] },
    { id: "702", handle: "renamed-pot", title: "Pot", variants: [{ title: "Default Title" }] },
    { id: "703", handle: "cup", title: "Cup", variants: [{ title: "Default Title", sku: "M-R" }] },
  ]);

  test("the products file's handle comes first, and a deleted product is unmatched", async () => {
    const result = await read({ orders: exportOf(["Mug - Red|M-R", "Pot|123", "Bags"], ["Cup"]), products, live });
    expect(result.baskets).toEqual([["701", "702"], ["703"]]);
    expect(result.unmatched).toEqual([{ name: "Bags", lines: 1 }]);
    expect(result.catalog).toBe(live);
  });

  test("with no products file, SKUs and names find the store's products", async () => {
    expect((await read({ orders: exportOf(["Mug - Red|NEW-SKU", "Pot"]), live })).baskets).toEqual([["701", "702"]]);
  });

  test("a table may give an id, a handle, a SKU or, through its products, a title", async () => {
    const orders = "order_id,product_id\n1,701\n2,gid://shopify/Product/702\n3,cup\n4,NEW-SKU\n5,p9\n6,999\n";
    const result = await read({ orders, products: "product_id,title\np9,Pot\n", live });
    expect(result.baskets).toEqual([["701"], ["702"], ["703"], ["701"], ["702"], []]);
    expect(result.unmatched).toEqual([{ name: "999", lines: 1 }]);
  });
});

describe("whether a product is shipped", () => {
  const lines = ["Cover,false", "Cover,FALSE", "Cover,true", "Mug,true", "Tea,"];
  const orders = `Name,Lineitem name,Lineitem requires shipping\n${lines.map((line) => `#1,${line}\n`).join("")}`;
  const listed =
    "Handle,Title,Variant SKU,Variant Requires Shipping\ncover,Cover,C,\nmug,Mug,M,false\ntea,Tea,T,true\n";
  const shipped = async (files) => (await read(files)).products.map(({ needsShipping }) => needsShipping);

  test("is what most of its lines say, unless the products file knows", async () => {
    expect(await shipped({ orders })).toEqual([false, true, undefined]);
    expect(await shipped({ orders, products: listed })).toEqual([false, false, true]);
  });

  test("fills in only what the store does not know", async () => {
    const live = createCatalog([
      { id: "1", handle: "cover", title: "Cover" },
      { id: "2", handle: "mug", title: "Mug", needsShipping: true },
      { id: "3", handle: "tea", title: "Tea" },
    ]);
    expect(await shipped({ orders, products: listed, live })).toEqual([false, true, true]);
  });
});

describe("one product stays one", () => {
  const listed = `Handle,Title,Option1 Value,Variant SKU,Status
tray,Tray,Default Title,TR,archived
tray-1,Tray,Default Title,TR,active
coat,Storm Coat,M,C-M,active
coat,,L,C-L,
pin,Pin,Default Title,0000,active
`;

  test.each([
    ["of twins, the one on sale wins", ["Tray", "Tray - Large", "Old Tray|TR"], ["tray-1", "tray-1", "tray-1"]],
    ["a line with a SKU shows what an old name meant", ["Rain Coat - L", "Rain Coat - M|C-M"], ["coat", "coat"]],
    ["an old name that two products had fits neither", ["Old", "Old|C-M", "Old|TR"], [undefined, "coat", "tray-1"]],
    ["a dash before no variant ends no old title", ["Sale - Hat", "Sale - Coat|C-M"], [undefined, "coat"]],
    ["a line with a name shows what an old SKU meant", ["Rain Coat|OLD", "Storm Coat - M|OLD"], ["coat", "coat"]],
    [
      "a placeholder SKU ties nothing",
      ["Hat|0000", "Pin|0000", "Cap|TBD", "Tray|TBD"],
      [undefined, "pin", undefined, "tray-1"],
    ],
  ])("%s", async (_, lines, ids) => {
    const { baskets } = await read({ orders: exportOf(...lines.map((line) => [line])), products: listed });
    expect(baskets.map(([id]) => id)).toEqual(ids);
  });

  const made = async (...orders) => {
    const rows = orders.flatMap((lines, at) => lines.map((line) => `#${at + 1},2024-03-${at + 10},${line}\n`));
    return (await read({ orders: `Name,Created at,Lineitem name,Lineitem sku\n${rows.reverse().join("")}` })).baskets;
  };

  test("with no products file, a SKU joins a product's titles under the newest", async () => {
    expect(await made(["Rain Coat - L,"], ["Rain Coat - M,C-M"], ["Parka - M,c-m"], ["Anorak - M,C-M"])).toEqual(
      Array(4).fill(["anorak"]),
    );
    expect(await made(["Pant,P", "Pants,P"], ["Pants,P"])).toEqual([["pants"], ["pants"]]);
  });

  test.each([
    ["a placeholder", [["Mug,N/A"], ["Tea,N/A"], ["Pot,0"], ["Cup,0"]]],
    ["shared within an order", [["Mug,A7", "Tea,A7"]]],
    ["shared by many", [["Mug,A7"], ["Tea,A7"], ["Pot,A7"], ["Cup,A7"]]],
    ["shared by three at the same time", [["Mug,A7"], ["Tea,A7"], ["Pot,A7"], ["Mug,A7"]]],
  ])("but not a SKU that is %s", async (_, orders) => {
    expect(await made(...orders)).toEqual(orders.map((lines) => lines.map((line) => line.slice(0, 3).toLowerCase())));
  });

  test("ids that differ in case are one, unless names or the catalog tell them apart", async () => {
    const orders = "order_id,product_id,product_name\n1,85a,Lamp\n2,85A,Lamp\n3,85A,\n4,xY,Mug\n5,Xy,Tea\n";
    expect((await read({ orders })).baskets.flat()).toEqual(["85A", "85A", "85A", "xY", "Xy"]);
    const products = "product_id,title\n85a,One\nxY,Two\nXy,Three\n";
    expect((await read({ orders, products })).baskets.flat()).toEqual(["85a", "85a", "85a", "xY", "Xy"]);
  });
});
