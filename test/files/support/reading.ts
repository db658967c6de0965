import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ORDER_STATES } from "../../../src/core/shared/counting-rule.ts";
import { readFiles } from "../../../src/files/read-files.ts";
import { UserError } from "../../../src/support/errors.ts";
import { temporaryFolder } from "../../support/command.ts";

export const ORDER_HEADER =
  "Name,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem sku,Notes,Cancelled at,Id";

/** Saves one content or several as orders-1, orders-2…: with no extension, since names must not matter. */
export function save(contents, stem, folder = temporaryFolder()) {
  return [contents].flat().map((content, index) => {
    const path = join(folder, `${stem}-${index + 1}`);
    // Overwriting would make some file systems wait for the disk.
    rmSync(path, { force: true });
    writeFileSync(path, content);
    return path;
  });
}

export const ordersOf = ({ productIds, sourceNames, names, ids, createdAt, states, sources, starts, items }) =>
  Array.from(names, (name, at) => ({
    name,
    id: ids[at],
    createdAt: createdAt[at],
    state: ORDER_STATES[states[at]],
    source: sourceNames[sources[at]],
    products: Array.from(items.subarray(starts[at], starts[at + 1]), (item) => productIds[item]).sort(),
  }));

/** Reads files with these contents. `baskets` is each order's products, oldest first. */
export async function read({ orders, products, live, ...options }, folder = temporaryFolder()) {
  const [warnings, notes] = [[], []];
  const into = (messages) => (message) => messages.push(message.replaceAll(`${folder}/`, ""));
  const progress = { step() {}, update() {}, warn: into(warnings), note: into(notes) };
  const paths = (contents, stem) => (contents === undefined ? [] : save(contents, stem, folder));
  const files = { orders: paths(orders, "orders"), products: paths(products, "products"), ...options };
  const result = await readFiles(files, { live, progress });
  const found = ordersOf(result.history);
  const baskets = found.map((order) => order.products);
  return { ...result, orders: found, baskets, products: result.catalog.products, warnings, notes };
}

/** The message and the next step with which these files are refused. */
export async function refusal(files) {
  const folder = temporaryFolder();
  const error = await read(files, folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  return `${error.message} ${error.nextStep}`.replaceAll(`${folder}/`, "");
}

/** A Shopify export with one order for each list of lines, given as "name" or "name|sku". */
export const exportOf = (...orders) =>
  [
    ORDER_HEADER,
    ...orders.flatMap((lines, order) =>
      lines.map((line) => {
        const [name, sku = ""] = line.split("|");
        return `#${1001 + order},paid,2024-03-01 10:00:00 +0000,1,"${name.replaceAll('"', '""')}",${sku},,,`;
      }),
    ),
    "",
  ].join("\n");
