import { describe, expect, test } from "vitest";
import { createCatalog } from "../../src/core/catalog/catalog.ts";
import { orderKey } from "../../src/core/orders/order-key.ts";
import { csv, xlsx, zip } from "./support/packing.ts";
import { exportOf, ORDER_HEADER, read, refusal } from "./support/reading.ts";

const products = `Handle,Title,Option1 Value,Variant SKU
mug,"Mug, large",Red,M-R
mug,,Blue,M-B
tea,Tea & Honey,Default Title,
pot,Pot,Default Title,11
`;
const bought = ({ orders }) =>
  orders.filter(({ state, products }) => state === "valid" && products.length > 0).map(({ products }) => products);

// Each holds one order of a mug and tea, placed on 4 March, and other things that were not bought.
const FILES = {
  "a Shopify Analytics report": `"Day","Order name","Product title at time of sale","Product variant SKU","Net items sold"
"","","","",3
"2026-03-04","#1","Old Mug","M-R",2
"2026-03-04","#1","Tea & Honey","",1
"2026-03-04","#1","Pot","11",1
"2026-03-04","#1","","",0
"2026-03-09","#1","Pot","11",-1
"2026-03-09","#1","Old Mug","M-R",-1
`,
  "a Shopify Analytics report (older)": `day,order_id,order_name,sale_line_type,product_title,variant_sku,ordered_item_quantity,net_quantity
2026-03-04,5000000000017,#1,product,"Mug, large",M-R,1,1
2026-03-04,5000000000017,#1,product,Tea & Honey,,2,1
2026-03-04,5000000000017,#1,product,Pot,11,1,0
2026-03-04,5000000000017,#1,gift_card,Pot,,1,1
`,
  "a Shopify Analytics report (by sale)": `Order ID,Date,Order,Transaction type,Sale type,Product,Variant SKU,Net quantity
5000000000017,2026-03-04,#1,product,order,"Mug, large",M-R,1
5000000000017,2026-03-04,#1,product,order,Tea & Honey,,1
5000000000017,2026-03-04,#1,gift_card,order,Pot,,1
`,
  "a Shopify Analytics report (with no quantities)": `Day,Order name,Order or return,Product title,Net sales
2026-03-04,#1,order,"Mug, large",9
2026-03-04,#1,order,Tea & Honey,9
2026-03-04,#1,order,Pot,9
2026-03-09,#1,return,Pot,-9
`,
  "Etsy's sold order items": `Sale Date,Item Name,Buyer,Quantity,Transaction ID,Listing ID,Order ID,Variations,SKU
03/04/26,"Handmade mug, gift for her",PRIVATE,1,41,11,3001,Color:Red,M-R
03/04/26,Tea & Honey,PRIVATE,1,42,12,3001,,
`,
  "Square's item details": `Date,Time,Item,Qty,Price Point Name,SKU,Transaction ID,Payment ID,Event Type
2026-03-04,10:00:00,"Mug, large",1.0,Red,,aB3x,p1,Payment
2026-03-04,10:00:00,Tea & Honey,1.0,Regular,,aB3x,p1,Payment
2026-03-04,10:00:00,Custom Amount,1.0,,,aB3x,p1,Payment
2026-03-04,10:00:00,Pot,1.0,Regular,11,aB3x,p1,Payment
2026-03-05,10:00:00,Pot,-1.0,Regular,11,aB3x,p2,Refund
`,
  "BigCommerce's orders export": `Order ID,Customer Name,Order Date,Order Status,Product Details
186,PRIVATE,04/03/2026,Awaiting Fulfillment,"Product ID: 11, Product Qty: 1, Product SKU: , Product Name: Mug, large, Product Weight: 0.8, Product Variation Details: Note: PRIVATE|PRIVATE, Product Unit Price: 9|Product ID: 12, Product Qty: 2, Product SKU: , Product Name: Tea &amp; Honey, Product Weight: 0.1"
187,PRIVATE,25/03/2026,Incomplete,"Product ID: 13, Product Qty: 1, Product SKU: 11, Product Name: Pot"
188,PRIVATE,26/03/2026,Pending,"Product ID: 13, Product Qty: 1, Product SKU: 11, Product Name: Pot"
`,
  "a WooCommerce orders export (a row a line)": `Order Number,Order Status,Order Date,SKU,Item #,Item Name,Quantity (- Refund),Item Cost
7,Completed,2026-03-04 10:00,,1,"Mug, large - Red",1,9
7,Completed,2026-03-04 10:00,,2,Tea & Honey,1,9
7,Completed,2026-03-04 10:00,11,3,Pot,0,9
8,Pending payment,2026-03-05 10:00,11,1,Pot,1,9
`,
  "a WooCommerce orders export (a cell a line)": `order_id,order_date,status,line_item_1,line_item_2,line_item_3
7,2026-03-04 10:00:00,wc-completed,"name:Mug, large - Red|product_id:11|sku:M-R|quantity:1|meta:Note:PRIVATE",name:Tea &amp; Honey|product_id:12|sku:|quantity:1,
8,2026-03-05 10:00:00,wc-failed,name:Pot|product_id:13|sku:11|quantity:1,,
9,2026-03-05 10:00:00,wc-completed,,,
`,
  "a WooCommerce orders export (lines as JSON)": `order_id,date,status,line_items
7,2026-03-04,completed,"[{""name"":""Mug, large"",""product_id"":11,""sku"":""M-R"",""quantity"":1,""meta"":[""PRIVATE""]},{""name"":""Tea &amp; Honey"",""product_id"":12,""sku"":null}]"
8,2026-03-05,completed,[]
`,
  "a WooCommerce orders export (lines side by side)": `order_id,order_date,status,Product Item 1 Name,Product Item 1 id,Product Item 1 SKU,Product Item 2 Name,Product Item 2 id,Product Item 2 Quantity
7,2026-03-04,completed,"Mug, large",11,M-R,Tea & Honey,12,2
8,2026-03-05,failed,Pot,13,11,,,
9,2026-03-05,completed,,,,Pot,13,0
`,
  "a table of orders (Square's, with columns deleted)": `Date,Item,Qty,Transaction ID
2026-03-04,"Mug, large",1,aB3x
2026-03-04,Tea & Honey,1,aB3x
2026-03-04,Custom Amount,1,aB3x
`,
  "a table of orders (with shipping rows)": `Order ID,Date ordered,Type,Item Name,Units sold
7,2026-03-04,line_item,"Mug, large",1
7,2026-03-04,line_item,Tea & Honey,1
7,2026-03-04,line_item,Pot,0
7,2026-03-04,shipping,Pot,1
`,
  "WooCommerce's orders report": `Date,Order #,Status,Customer,Product(s),Items sold
2026-03-04 10:00:00,7,processing,PRIVATE,"2×\u00a0Mug, large - Red, 1× Tea & Honey",3
2026-03-05 10:00:00,8,refunded,PRIVATE,1× Pot,1
`,
  "a table of orders": `InvoiceNo,StockCode,Description,Quantity,InvoiceDate,Payment Status
9001,11,"Mug, large",1,2026-03-04 09:00,partially refunded
9001,12,Tea & Honey,2,2026-03-04 09:00,partially refunded
C9002,13,Pot,-2,2026-03-05 09:00,paid
9003,13,Pot,2,2026-03-05 09:00,Canceled
`,
};

describe.each(Object.entries(FILES))("%s", (title, orders) => {
  test("is matched to Shopify's products, and says which columns were taken", async () => {
    const result = await read({ orders, products });
    expect(bought(result)).toEqual([["mug", "tea"]]);
    expect(new Date(result.orders[0].createdAt).toJSON()).toMatch(/^2026-03-04/);
    expect(result.warnings).toEqual([]);
    expect(result.notes).toEqual([
      expect.stringContaining(`Read orders-1 as ${title.replace(/ \(.*/, "")}: order from "`),
    ]);
  });

  test("gives its products their names when there is no products file", async () => {
    const result = await read({ orders });
    const titles = bought(result).map((ids) =>
      ids.map((id) => result.products.find((product) => product.id === id).title),
    );
    expect(titles).toEqual([[expect.stringMatching(/mug/i), "Tea & Honey"]]);
    expect(JSON.stringify(result)).not.toContain("PRIVATE");
  });
});

describe("what was not bought", () => {
  const table = (...rows) => `Order ID,Status,Product ID\n${rows.join("\n")}\n`;

  test("a status on any of an order's rows, or in a later file, holds for the order", async () => {
    const { orders } = await read({
      orders: [table("1,wc-failed,a", "1,,b", "2,Storniert,a", "3,completed,a", "4,on-hold,a"), table("3,Refunded,a")],
    });
    expect(orders.map(({ state }) => state)).toEqual(["voided", "cancelled", "refunded", "valid"]);
  });

  test("a status that differs within an order is the line's", async () => {
    expect(bought(await read({ orders: table("1,Returned,a", "1,Complete,b", "1,Shipped,c") }))).toEqual([["b", "c"]]);
  });

  test("a status is understood with a reason beside it, and a partial or unfinished refund counts", async () => {
    const gone = [
      "Cancelled by customer",
      "Refunded (full)",
      "PAYMENT_DECLINED",
      "Order canceled - no stock",
      "wc-pending",
    ];
    const kept = ["Partially refunded", "Refunded (partial)", "Refund requested", "Not refunded", "Payment received"];
    const rows = [...gone, ...kept].map((status, at) => `${at + 1},${status},${status}`);
    expect(bought(await read({ orders: table(...rows) })).flat()).toEqual(kept);
  });

  test("every status column is read, and one that is filled on the first row alone holds for the order", async () => {
    const orders = `order_id,product_id,Payment status,Item status
1,a,refunded,shipped
1,b,,shipped
2,c,paid,cancelled
2,d,paid,shipped
`;
    const result = await read({ orders });
    expect(bought(result)).toEqual([["d"]]);
    expect(result.notes[0]).toContain('status from "Payment status" and "Item status"');
  });

  test.each([
    ["state", "canceled", "complete"],
    ["is_refunded", "TRUE", "FALSE"],
    ["test", "1", ""],
    ["Refund status", "Refunded", "Failed"],
  ])("the column %s leaves out an order that says %s", async (column, gone, kept) => {
    const result = await read({ orders: `order_id,product_id,${column}\n1,a,${gone}\n1,b,\n2,c,${kept}\n` });
    expect(bought(result)).toEqual([["c"]]);
    expect(result.notes[0]).toContain(`status from "${column}"`);
  });

  test("a line that is marked as returned leaves the rest of its order", async () => {
    expect(bought(await read({ orders: "order_id,product_id,Returned\n1,a,yes\n1,b,\n" }))).toEqual([["b"]]);
  });

  test("an address's state is not taken for a status", async () => {
    const result = await read({ orders: "order_id,product_id,State\n1,a,Ohio\n" });
    expect(result).toMatchObject({ baskets: [["a"]], warnings: [], notes: [] });
  });

  test("a status of unknown meaning counts, with a warning", async () => {
    const result = await read({ orders: table("1,limbo,a", "2,x@example.com,b") });
    expect(bought(result)).toEqual([["a"], ["b"]]);
    expect(result.warnings).toEqual([expect.stringContaining("statuses of unknown meaning (limbo).")]);
  });

  test("a return may be written as accountants write it, and a row of totals is no line", async () => {
    const orders = "order_id,Item,Qty\n1,Pot,2\n1,Pot,(1)\n1,Pot,1-\n１,Tea & Honey,1\n1,mug,1\n,Total,2\n";
    expect(bought(await read({ orders, products }))).toEqual([["mug", "tea"]]);
  });

  test("a return in a later file is set against the units sold", async () => {
    const report = (...rows) => `Order name,Product title,Net items sold\n${rows.join("\n")}\n`;
    const orders = [report("#1,Pot,2", "#1,Tea & Honey,1"), report("#1,Pot,-1", "#1,Tea & Honey,-1")];
    expect(bought(await read({ orders, products }))).toEqual([["pot"]]);
  });

  test("Matrixify's current quantity holds, and a refund that it includes is not taken off twice", async () => {
    const lines = ["Line Item,mug,1,0", "Line Item,tea,2,1", "Refund Line,tea,-1,", "Line Item,pot,1,"];
    const orders = `Name,Line: Type,Line: Product Handle,Line: Quantity,Line: Current Quantity\n${lines.map((line) => `#1001,${line}\n`).join("")}`;
    expect(bought(await read({ orders: [exportOf(["Mug|M-R"]), orders], products }))).toEqual([["pot", "tea"]]);
  });
});

describe("a mark for a missing value", () => {
  const MARKS = [
    ...["NULL", "null", "\\N", "NaN", "nan", "None", "NA", "N/A", "#N/A", "<NA>", "(null)", "undefined", "-"],
    ...["#NV", "#WERT!", "#¡REF!", "#DIV/0!", "(Blank)", "NIL", "Unknown", "NA_character_", "[object Object]"],
  ];

  test("is no product, as an id, a SKU or a name", async () => {
    for (const column of ["product_id", "sku", "product_name"]) {
      const orders = `order_id,${column}\n1,nan-bread\n${MARKS.map((mark) => `1,${mark}\n`).join("")}`;
      for (const listed of [undefined, "product_id,title\nnan-bread,Nan\nNULL,NULL\nnan,\n"]) {
        const result = await read({
          orders: orders.replace("nan-bread", column === "sku" ? "Nan" : "nan-bread"),
          products: listed,
        });
        expect(result.products).toHaveLength(1);
        expect(result.lines.unmatched).toBe(MARKS.length);
      }
    }
  });

  test("is no order", async () => {
    const { baskets, warnings } = await read({ orders: "order_id,product_id\nNULL,a\nNULL,b\nnan,c\n1,0\n1,11.0\n" });
    expect(baskets).toEqual([["0", "11"]]);
    expect(warnings).toEqual([expect.stringContaining("lines with no order (3 rows, from line 2)")]);
  });

  test("is a product when the catalog has one of that name", async () => {
    const files = {
      orders: "order_id,product_id\n1,NA\n",
      products: "product_id,title,vendor\nNA,North America,NULL\n",
    };
    expect(await read(files)).toMatchObject({ baskets: [["NA"]], products: [{ vendor: undefined }] });
  });
});

describe("--columns", () => {
  const orders = "Beleg;Artikel;Menge;Status\n1;Pot;1;draft\n1;Tea & Honey;0;draft\n";
  const columns = { order: "beleg", title: "Artikel", quantity: "Menge", status: "" };

  test("reads a table with any names, beside an export that has its own", async () => {
    const result = await read({ orders: [orders, exportOf(["Mug|M-R"])], products, columns });
    expect(bought(result)).toEqual([["pot"], ["mug"]]);
    expect(result.notes[0]).toContain('order from "Beleg", title from "Artikel", quantity from "Menge". ');
  });

  test("replaces a column that was guessed", async () => {
    const result = await read({ orders: "Order,Cart,SKU\n1,7,a\n2,7,b\n", columns: { order: "Cart" } });
    expect(result.baskets).toEqual([["a", "b"]]);
  });

  test.each([
    [orders, { ...columns, order: "Bon" }, 'there is no column "Bon". Its columns are: Beleg, Artikel, Menge, Status.'],
    [orders, { order: "Beleg" }, "but it has no"],
    [exportOf(["Mug"]), { date: "Datum" }, 'orders-1 has no column "Datum".'],
  ])("is refused when it cannot take effect (%#)", async (orders, columns, cause) => {
    expect(await refusal({ orders, columns })).toContain(cause);
  });
});

test("an old shop's order numbers are other orders, unless the day agrees too", async () => {
  const old =
    "Order Number,Order Date,Item Name,Item Cost\n1001,2021-05-05,Pot,1\n1002,2024-03-01 18:00,Pot,1\n1001,,Tea & Honey,1\n";
  const files = [old, exportOf(["Mug|M-R"], ["Pot"])];
  for (const orders of [files, files.toReversed()]) {
    expect((await read({ orders, products })).orders).toMatchObject([
      { name: 1001, products: ["pot", "tea"] },
      { name: 1001, products: ["mug"] },
      { name: 1002, products: ["pot"] },
    ]);
  }
});

test("ids of 19 digits, in no order, get the keys that the store's orders get", async () => {
  const ids = ["9123456789012345677", "1123456789012345679", "9123456789012345678"];
  const live = createCatalog(ids.map((id) => ({ id, title: id })));
  const rows = ids.map((id, at) => [id, `#${at + 1}`, ids.at(at - 1), "Line Item", id]);
  const header = ["ID", "Name", "Line: Product ID", "Line: Type", "Line: ID"];
  for (const orders of [csv([header, ...rows]), xlsx({ Orders: [header, ...rows] })]) {
    expect((await read({ orders, live })).orders).toMatchObject(
      ids.map((id, at) => ({ id: orderKey(id), products: [ids.at(at - 1)] })),
    );
  }
  const packed = csv([
    ["order_id", "line_items"],
    [1, `[{"product_id": ${ids[0]}}]`],
  ]);
  expect((await read({ orders: packed, live })).baskets).toEqual([[ids[0]]]);
  const table = `order_id,product_id\n${ids.map((id) => `gid://shopify/Order/${id},${id}\n${id},x\n`).join("")}`;
  const { orders } = await read({ orders: table });
  expect(ids.map((id) => orders.find(({ name }) => name === orderKey(id)).products)).toEqual(
    ids.map((id) => [id, "x"]),
  );
});

test("an imported order keeps the day on which it was placed", async () => {
  const orders = "Name,Created At,Processed At,Line: SKU\n#1,13/03/2026,02/01/2021,a\n#2,01/03/2026,,a\n";
  const { history } = await read({ orders });
  expect([...history.createdAt]).toEqual([Date.UTC(2026, 2, 13), Date.UTC(2026, 2, 1)]);
  expect([...history.processedAt]).toEqual([Date.UTC(2021, 0, 2), Date.UTC(2026, 2, 1)]);
});

describe("an export that Excel opened in one column", () => {
  const lines = [
    ORDER_HEADER,
    "#1,paid,,1,Pot,,,,",
    '#1,,,1,"Mug, large - Red",,"Ring; then ""wait""',
    'by the door",,',
    "#2,paid,,1,Tea & Honey,,a; b; c,,",
  ];
  const cells = lines.map((line) => line.split(";"));

  test.each([
    [
      "padded",
      csv(
        cells.map((row) => [...row, "", ""].slice(0, 3)),
        { separator: ";", lineEnds: ["\r\n"] },
      ),
    ],
    ["with a quote round every line", csv(lines.map((line) => [line]))],
    ["as a workbook", xlsx({ Sheet: cells })],
  ])("is read when it was saved %s", async (_, orders) => {
    expect((await read({ orders, products })).baskets).toEqual([["mug", "pot"], ["tea"]]);
  });
});

test("a workbook's other sheets are left out, though they mention orders", async () => {
  const orders = zip({ "payouts.csv": "Order,Amount\n1,5\n", "lines.csv": "order_id,product_id\n1,a\n" });
  expect((await read({ orders })).warnings).toEqual([expect.stringContaining("Left out payouts.csv")]);
});
