import { expect, test } from "vitest";
import { backfill } from "../../src/jobs/backfill.ts";
import { thumbnailOf } from "../../src/report/pictures.ts";
import { DAY, setUpStore } from "../support/fake-store/index.ts";
import { jobOptions } from "../support/jobs.ts";
import { writeShopReport } from "./shop.ts";

test("the page says which add-ons were left out and why, and keeps them out of the top pairs", async () => {
  const { store, cwd, dataFolder } = await setUpStore();
  for (let id = 1; id <= 12; id++) store.addProduct({ id });
  store.addProduct({ id: 50, title: "Parcel Cover", needsShipping: false });
  store.addProduct({ id: 51, title: "Sticker" });
  for (let at = 0; at < 180; at++) {
    const more = [[50], [51], [], [1 + ((at + 1) % 12)], [50]][at % 5];
    store.addOrder([1 + (at % 12), ...more, ...(at % 10 === 3 ? [51] : [])], { createdAt: store.now() - DAY });
  }
  await backfill({ ...jobOptions(store, dataFolder), paging: true, dryRun: true });
  const page = await writeShopReport(cwd);
  const section = (id) => page.split(`<section id="${id}">`)[1].split("</section>")[0].replaceAll("&#34;", '"');

  expect(section("overview")).toMatch(
    /Left out.*needs no shipping.*Parcel Cover.*40% of orders.*"notAddOns": \["50"\]/s,
  );
  expect(section("overview")).toMatch(/Possible add-ons.*Sticker.*30% of orders.*"products": \["51"\]/s);
  expect(section("finder")).toMatch(/"Parcel Cover"[^}]*"withheld":"an add-on/);
  expect(section("pairs")).toContain("Sticker");
  expect(section("pairs")).not.toContain("Parcel Cover");
});

test("Shopify's pictures are asked for small, and only plain https addresses are used", () => {
  const thumbnail = (imageUrl) => thumbnailOf({ id: "1", title: "Kettle", imageUrl });
  expect(thumbnail("https://cdn.shopify.com/s/a.jpg?v=1")).toBe("https://cdn.shopify.com/s/a.jpg?v=1&width=144");
  expect(thumbnail("https://pictures.example/a b.jpg")).toBe("https://pictures.example/a%20b.jpg");
  const unusable = [undefined, "a.jpg", "http://a.example/a.jpg", "https://me:key@a.example/", "https://a;b.example/"];
  expect(unusable.filter(thumbnail)).toEqual([]);
});
