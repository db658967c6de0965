// Seeded stores of any size, written as Shopify's exports or as plain tables.
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "../../src/support/random.ts";

export interface StoreSize {
  orders: number;
  products: number;
}

export interface StoreFiles {
  orders: string;
  products: string;
}

const ORDER_HEADER =
  "Name,Email,Financial Status,Paid at,Fulfillment Status,Fulfilled at,Accepts Marketing,Currency,Subtotal,Shipping,Taxes,Total,Discount Code,Discount Amount,Shipping Method,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem compare at price,Lineitem sku,Lineitem requires shipping,Lineitem taxable,Lineitem fulfillment status,Billing Name,Billing Street,Billing Address1,Billing Address2,Billing Company,Billing City,Billing Zip,Billing Province,Billing Country,Billing Phone,Shipping Name,Shipping Street,Shipping Address1,Shipping Address2,Shipping Company,Shipping City,Shipping Zip,Shipping Province,Shipping Country,Shipping Phone,Notes,Note Attributes,Cancelled at,Payment Method,Payment Reference,Refunded Amount,Vendor,Outstanding Balance,Employee,Location,Device ID,Id,Tags,Risk Level,Source,Lineitem discount,Tax 1 Name,Tax 1 Value,Tax 2 Name,Tax 2 Value,Tax 3 Name,Tax 3 Value,Tax 4 Name,Tax 4 Value,Tax 5 Name,Tax 5 Value,Phone,Receipt Number,Duties,Billing Province Name,Shipping Province Name,Payment ID,Payment Terms Name,Next Payment Due At,Payment References";
const PRODUCT_HEADER =
  "Handle,Title,Body (HTML),Vendor,Type,Tags,Published,Option1 Name,Option1 Value,Variant SKU,Variant Price,Image Src,Gift Card,Status";

const STYLES = "Classic Nordic Rustic Urban Coastal Alpine Vintage Modern Café Everyday Studio Heritage".split(" ");
const MATERIALS = "Oak Linen Copper Wool Bamboo Ceramic Leather Steel Cotton Glass Marble Walnut Cork".split(" ");
const THINGS =
  "Mug Lamp Blanket Tray Kettle Basket Vase Apron Stool Candle Bowl Rug Shelf Clock Jar Towel Mirror".split(" ");
const SIZES = ["Small", "Medium", "Large"];
const NEWEST = Date.UTC(2025, 11, 31);
const THREE_YEARS = 3 * 365 * 86_400_000;

const thingOf = (product: number): string => THINGS[product % THINGS.length];
const materialOf = (product: number): string => MATERIALS[product % MATERIALS.length];
const titleOf = (product: number): string =>
  `${STYLES[product % STYLES.length]} ${materialOf(product)} ${thingOf(product)} No. ${product + 1}`;
const priceOf = (product: number): string => `${5 + ((product * 37) % 120)}.95`;
const describe = (product: number): string =>
  `A ${thingOf(product)} made of ${materialOf(product)}, which goes well with our ${thingOf(product * 7 + 1)}.`;

/** Popularity has a long tail, and half of the further products are companions of the one before. */
function drawBasket(random: () => number, products: number): number[] {
  const basket: number[] = [];
  const more = random() < 0.01 ? 0.9 : 0.5;
  do {
    const companion = basket.length > 0 && random() < 0.5;
    basket.push(
      companion
        ? (basket[basket.length - 1] * 7 + 1 + Math.floor(random() ** 2 * 6)) % products
        : Math.floor(random() ** 3 * products),
    );
  } while (random() < more);
  return basket;
}

function writeRows(path: string, header: string, count: number, rowsOf: (index: number) => string): string {
  const file = openSync(path, "w");
  let text = `${header}\n`;
  for (let index = 0; index < count; index++) {
    text += rowsOf(index);
    if (text.length < 1 << 16) continue;
    writeSync(file, text);
    text = "";
  }
  writeSync(file, text);
  closeSync(file);
  return path;
}

/** Newest first, with neighbours a little out of sequence, as checkouts finish. */
const timeOf = (index: number, orders: number, random: () => number): string =>
  new Date(NEWEST - ((index + random() * 1.2) / orders) * THREE_YEARS).toISOString().slice(0, 19);

function exportedOrder(index: number, { orders, products }: StoreSize, random: () => number): string {
  const number = 1000 + orders - index;
  const time = `${timeOf(index, orders, random).replace("T", " ")} -0500`;
  const customer = Math.floor(random() ** 2 * 1e6);
  const fate = random();
  const street = `${customer % 9000} ${MATERIALS[customer % 13]} Street`;
  const flat =
    customer % 4 === 0 ? `"${street}, Apt ${customer % 90}",${street},Apt ${customer % 90}` : `${street},${street},`;
  const address = `Customer ${customer},${flat},,${STYLES[customer % 12]} City,'${10_000 + (customer % 80_000)},NY,US,+1555${customer}`;
  const note = customer % 10 === 0 ? '"Leave it by the ""blue"" door,\nplease"' : "";
  const payment = `c${31_000_000_000_000 + number * 977}.1`;
  const start = `#${number},customer${customer}@example.com`;
  const rows = drawBasket(random, products).map((product, line) => {
    const size = Math.floor(random() * SIZES.length);
    const item = `${time},${random() < 0.8 ? 1 : 2},${titleOf(product)} - ${SIZES[size]},${priceOf(product)},,SKU-${product}-${size},true,true,fulfilled`;
    const vendor = `${materialOf(product)} Works`;
    if (line > 0)
      return `${start}${",".repeat(14)}${item}${",".repeat(27)}${vendor}${",".repeat(9)}0.00${",".repeat(19)}\n`;
    return (
      `${start},${fate < 0.02 ? "refunded" : "paid"},${time},fulfilled,${time},no,USD,${priceOf(customer)},4.90,3.71,${priceOf(number)},,0.00,Standard,` +
      `${item},${address},${address},${note},,${fate > 0.99 ? time : ""},Shopify Payments,${payment},0.00,${vendor},0.00,,,,` +
      `${5_000_000_000_001 + number * 32_768},,Low,web,0.00,NY State Tax 4%,3.71,,,,,,,,,,,,New York,New York,${payment},,,${payment}\n`
    );
  });
  return rows.join("");
}

function exportedProduct(product: number): string {
  const handle = `product-${product}`;
  const rows = SIZES.map((size, at) => {
    const variant = `${size},SKU-${product}-${at},${priceOf(product)}`;
    if (at > 0) return `${handle},,,,,,,,${variant},,,\n`;
    const details = `"<p>${describe(product)}</p>",${materialOf(product)} Works,${thingOf(product)},"home, gift"`;
    return `${handle},${titleOf(product)},${details},true,Size,${variant},https://example.com/${handle}.jpg,false,active\n`;
  });
  return rows.join("");
}

/** The orders export has all 79 columns, with quoted commas, quotes and line breaks. */
export function writeExports(folder: string, size: StoreSize): StoreFiles {
  const random = seededRandom(1);
  return {
    orders: writeRows(join(folder, "orders.csv"), ORDER_HEADER, size.orders, (at) => exportedOrder(at, size, random)),
    products: writeRows(join(folder, "products.csv"), PRODUCT_HEADER, size.products, exportedProduct),
  };
}

/** Orders in one export by date. A longer history is several of them, one after the other. */
const MONTH_OF_ORDERS = 4000;
const PRODUCTS_SOLD = 70;

/** Most orders hold one of a few best sellers, and many have cells of several lines. */
function narrowOrder(index: number, random: () => number): string {
  const place = index % MONTH_OF_ORDERS;
  const number = 1000 + index + MONTH_OF_ORDERS - 2 * place;
  const placed = new Date(NEWEST - ((place + random()) / MONTH_OF_ORDERS) * 30 * 86_400_000);
  const time = `${placed.toISOString().slice(0, 19).replace("T", " ")} -0700`;
  const fate = random();
  const address = `Customer ${place},${place} Oak St,${place} Oak St,,,Coastal City,'${10_000 + place},NY,US,`;
  const attributes = fate < 0.4 ? `"plan: monthly\nref: ""c${number}"", ad ${place}\nstore: online"` : "";
  const start = `#${number},c${place}@example.com`;
  const rows: string[] = [];
  do {
    const product = Math.floor(random() ** 5 * PRODUCTS_SOLD);
    const size = Math.floor(random() * SIZES.length);
    const item = `${time},1,${titleOf(product)} - ${SIZES[size]},${priceOf(product)},,SKU-${product}-${size},true,true,fulfilled`;
    rows.push(
      rows.length > 0
        ? `${start}${",".repeat(14)}${item}${",".repeat(27)}Oak Works${",".repeat(9)}0.00${",".repeat(19)}\n`
        : `${start},${fate < 0.003 ? "refunded" : "paid"},${time},fulfilled,${time},no,USD,24.95,0.00,1.71,26.66,,0.00,Standard,` +
            `${item},${address},${address},,${attributes},${fate > 0.99 ? time : ""},Shopify Payments,c${number}.1,0.00,Oak Works,0.00,,,,` +
            `${5_000_000_000_001 + number * 32_768},Subscription,Low,web,0.00,NY State Tax 4%,1.71,,,,,,,,,,,,New York,New York,c${number}.1,,,c${number}.1\n`,
    );
  } while (random() < 0.22);
  return rows.join("");
}

/** The hard case for us: with so few pairs to count, nearly all the work is reading. */
export function writeNarrowExports(folder: string, size: StoreSize): StoreFiles {
  const random = seededRandom(1);
  return {
    orders: writeRows(join(folder, "orders.csv"), ORDER_HEADER, size.orders, (at) => narrowOrder(at, random)),
    products: writeRows(join(folder, "products.csv"), PRODUCT_HEADER, size.products, exportedProduct),
  };
}

export function writeTables(folder: string, { orders, products }: StoreSize): StoreFiles {
  const random = seededRandom(1);
  return {
    orders: writeRows(join(folder, "orders.csv"), "order_id,product_id,created_at,quantity", orders, (index) => {
      const time = timeOf(index, orders, random);
      return drawBasket(random, products)
        .map((product) => `${orders - index},${product + 1},${time}Z,1\n`)
        .join("");
    }),
    products: writeRows(
      join(folder, "products.csv"),
      "product_id,title,product_type,price,description",
      products,
      (product) =>
        `${product + 1},${titleOf(product)},${thingOf(product)},${priceOf(product)},"${describe(product)}"\n`,
    ),
  };
}
