import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { backfillShop, writeShopReport } from "../report/shop.ts";
import { launchBrowser } from "../support/browser.ts";
import { callCommand } from "../support/call-command.ts";
import { temporaryFolder } from "../support/command.ts";

const PHONE = { viewport: { width: 320, height: 640 } };
let browser: Browser;
let demo: string;

beforeAll(async () => {
  browser = await launchBrowser();
  demo = mkdtempSync(join(tmpdir(), "bought-together-test-"));
  const { code, stderr } = await callCommand(["demo", "--data", "bought-together-data"], { cwd: demo });
  expect(code, stderr).toBe(0);
});

afterAll(async () => {
  await browser?.close();
  rmSync(demo, { recursive: true, force: true });
});

/** Any request, script error or breach of the page's own policy fails the test. */
async function openReport(cwd, options = {}, mayRequest = () => false) {
  const url = pathToFileURL(join(cwd, "bought-together-data/report.html")).href;
  const page = await browser.newPage({ ...options, offline: true });
  const problems = [];
  page.on("request", (request) => request.url() !== url && !mayRequest(request) && problems.push(request.url()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function reportOn(cwd, options) {
  await writeShopReport(cwd);
  return openReport(cwd, options);
}

const chosenTitle = (page) => page.locator("#answer h3").textContent();
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

async function tabTo(page, selector) {
  for (let stop = 0; stop < 40; stop++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`The Tab key never reaches ${selector}.`);
}

describe("the demo's report", () => {
  test("it opens with the sales, and draws each week to scale", async () => {
    const { sales } = JSON.parse(readFileSync(join(demo, "bought-together-data/sales.json"), "utf8"));
    const page = await openReport(demo);
    expect(await page.locator("h2").first().textContent()).toBe("Sales through suggestions");
    expect(await page.locator(".sold").textContent()).toContain(sales.revenue.throughSuggestions.toLocaleString("en"));
    const axisEnd = Number((await page.locator(".grid span").first().textContent()).slice(1));
    const { height } = await page.locator(".grid").boundingBox();
    expect(await page.locator(".column").count()).toBe(10);
    for (const [at, { revenue }] of sales.weeks.entries()) {
      const column = await page.locator(".column").nth(at).boundingBox();
      expect(column.height / height).toBeCloseTo(revenue.throughSuggestions / axisEnd, 2);
    }
    await page.locator(".top-products a").nth(1).click();
    expect(await chosenTitle(page)).toBe(sales.products[1].title);
  });

  test("the chart draws the figures that `evaluate` gives, to scale", async () => {
    const { methods, verdict } = (await callCommand(["evaluate", "--json"], { cwd: demo })).json();
    const page = await openReport(demo);
    const axisEnd = Number.parseFloat(await page.locator(".axis span").last().textContent()) / 100;
    for (const { name, hitRate } of methods) {
      const row = page.locator(".chart li", { hasText: name });
      expect(await row.textContent()).toContain(`${(hitRate * 100).toFixed(1)}%`);
      const [bar, track] = [await row.locator(".bar").boundingBox(), await row.locator(".track").boundingBox()];
      expect((bar.width / track.width) * axisEnd).toBeCloseTo(hitRate, 2);
    }
    expect(await page.locator("#comparison .verdict").textContent()).toBe(verdict);
  });

  test.each(["moka-pot", "puck-screen", "kenya-nyeri"])("the finder says of %s what `suggest` says", async (id) => {
    const { suggestions } = (await callCommand(["suggest", id, "--limit", "6", "--json"], { cwd: demo })).json();
    const page = await openReport(demo);
    await page.getByLabel("Find a product").fill(id);
    expect(suggestions).toHaveLength(6);
    expect(await page.locator("#answer li a").allTextContents()).toEqual(suggestions.map(({ title }) => title));
    expect(await page.locator("#answer li p").allTextContents()).toEqual(suggestions.map(({ reason }) => reason));
  });

  test("the sample shop's pictures are part of the page", async () => {
    const page = await openReport(demo, PHONE);
    await page.getByLabel("Show pictures").check();
    const loaded = () => page.locator("img").evaluateAll((all) => all.filter((img) => img.naturalWidth > 0).length);
    await expect.poll(loaded).toBe(7);
    expect(await overflow(page)).toBe(0);
  });

  test("the finder says why a product is never suggested, and when nothing fits", async () => {
    const page = await openReport(demo);
    await page.getByLabel("Find a product").fill("siphon");
    expect(await page.locator("#answer").textContent()).toContain("not on the online store");
    await page.getByLabel("Find a product").fill("bicycle");
    expect(await page.locator("#answer").textContent()).toContain("No product fits");
    expect(await page.getByRole("option").count()).toBe(0);
  });

  test("the keyboard alone can search, follow a suggestion and switch the pairs", async () => {
    const page = await openReport(demo);
    await tabTo(page, "#query");
    await page.keyboard.type("MATCHA");
    expect(await chosenTitle(page)).toBe("Ceremonial Matcha");
    await page.keyboard.press("ArrowDown");
    expect(await chosenTitle(page)).toBe("Bamboo Matcha Whisk");
    expect(await page.getByRole("option", { selected: true }).textContent()).toContain("Bamboo Matcha Whisk");

    const suggested = await page.locator("#answer a").first().textContent();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await chosenTitle(page)).toBe(suggested);

    await tabTo(page, "#answer .block");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    expect(await page.locator(":focus").textContent()).toBe("Copy");

    await tabTo(page, '[name="pairs"]');
    const pairs = page.locator("#pairs").getByRole("table");
    expect(await pairs.getAttribute("aria-label")).toContain("most often together");
    await page.keyboard.press("ArrowRight");
    expect(await pairs.getAttribute("aria-label")).toContain("least often apart");
  });

  test("on a phone nothing overflows, and a product with no history opens in the finder", async () => {
    const page = await openReport(demo, PHONE);
    expect(await overflow(page)).toBe(0);
    expect(await page.locator("#no-history h3").allTextContents()).toEqual([
      "58 mm Espresso Puck Screen",
      "Glass Cone Dripper",
      "Guatemala Antigua Coffee",
      "Jasmine Pearl Green Tea",
    ]);
    await page.locator("#no-history h3 a").first().click();
    expect(await chosenTitle(page)).toBe("58 mm Espresso Puck Screen");
    const { y } = await page.locator("#answer h3").boundingBox();
    expect(y).toBeGreaterThan((await page.locator("nav").boundingBox()).height);
    expect(y).toBeLessThan(PHONE.viewport.height);
  });

  test.each(["light", "dark"])("all text has a contrast of 4.5 or more in %s mode", async (colorScheme) => {
    const page = await openReport(demo, { colorScheme });
    await page.locator("#answer .pin").first().click();
    await page.locator("#answer .block").last().click();
    const contrasts = await page.locator("body *:visible").evaluateAll((elements) => {
      const luminance = (color) => {
        const [red, green, blue] = color.match(/[\d.]+/g).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
      };
      const behind = (element) => {
        const color = getComputedStyle(element).backgroundColor;
        return color.endsWith(", 0)") ? behind(element.parentElement) : color;
      };
      return elements
        .filter((element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.textContent.trim()))
        .map((element) => luminance(getComputedStyle(element).color) / luminance(behind(element)))
        .map((ratio) => Math.max(ratio, 1 / ratio));
    });
    expect(contrasts.length).toBeGreaterThan(100);
    expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(4.5);
  });

  test("without JavaScript only the finder is missing, and it says so", async () => {
    const page = await openReport(demo, { javaScriptEnabled: false });
    expect(await page.locator("#finder").innerText()).toContain("needs JavaScript");
    expect(await page.getByRole("combobox").count()).toBe(0);
    expect(await page.locator("#pairs").getByRole("row").count()).toBe(11);
  });
});

const GEAR = { kettle: "Kettle", filter: "Filter", mug: "Mug", scale: "Scale" };
const GEAR_ORDERS = [
  ...Array(9).fill(["kettle", "filter"]),
  ...Array(5).fill(["kettle", "mug"]),
  ...Array(2).fill(["kettle", "scale"]),
];

test("copied rules make a settings file that changes the drawer, and later ones keep the earlier", async () => {
  const cwd = temporaryFolder();
  const settingsFile = join(cwd, "bought-together.settings.json");
  const copyRules = async (page) => {
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const reportWithRules = async () => {
    await backfillShop(cwd, GEAR, GEAR_ORDERS);
    return reportOn(cwd, { permissions: ["clipboard-read", "clipboard-write"] });
  };

  const first = await reportWithRules();
  expect(await first.locator("#answer li a").allTextContents()).toEqual(["Filter", "Mug", "Scale"]);
  await first.getByRole("button", { name: "Pin Mug" }).click();
  await first.getByRole("button", { name: "Pin Mug" }).click();
  expect(await first.locator("#rules").isVisible()).toBe(false);
  await first.getByRole("button", { name: "Pin Filter" }).click();
  await first.getByRole("button", { name: "Block Filter" }).click();
  await first.getByLabel("Find a product").fill("mug");
  const wholeFile = await copyRules(first);
  expect(JSON.parse(wholeFile)).toEqual({ block: { kettle: ["filter"] } });
  writeFileSync(settingsFile, wholeFile);

  const second = await reportWithRules();
  expect(await second.locator("#answer li a").allTextContents()).toEqual(["Mug", "Scale"]);
  await second.getByRole("button", { name: "Pin Scale" }).click();
  writeFileSync(settingsFile, `{\n${await copyRules(second)}  "coldStart": true\n}`);

  const third = await reportWithRules();
  expect(await third.locator("#answer li a").allTextContents()).toEqual(["Scale", "Mug"]);
  expect(await third.getByRole("button", { pressed: true }).getAttribute("aria-label")).toBe("Pin Scale");
});

test("pictures are requested only once the viewer asks, and only those in view", async () => {
  const cwd = temporaryFolder();
  const pictures = {
    kettle: "https://cdn.example/kettle.jpg?v=1",
    filter: "https://pictures.example/gone.jpg",
    mug: "http://pictures.example/mug.jpg",
  };
  const rows = Object.entries(GEAR).map(([id, title]) => `${id},${title},9.00,${pictures[id] ?? ""}`);
  writeFileSync(join(cwd, "products.csv"), ["Handle,Title,Variant Price,Image Src", ...rows].join("\n"));
  await backfillShop(cwd, undefined, GEAR_ORDERS);
  await writeShopReport(cwd);
  let hasAsked = false;
  const page = await openReport(cwd, {}, () => hasAsked);
  const requested = [];
  await page.route(
    ({ protocol }) => protocol !== "file:",
    (route) => {
      requested.push(route.request().url());
      const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
      return route.fulfill({
        contentType: "image/svg+xml",
        body: route.request().url().includes("gone") ? "?" : picture,
      });
    },
  );
  expect(await page.locator("img").count()).toBe(0);

  hasAsked = true;
  await page.getByLabel("Show pictures").check();
  await expect.poll(() => page.locator("img").evaluateAll((all) => all.map((img) => img.naturalWidth))).toEqual([9]);
  expect(requested.sort()).toEqual([pictures.kettle, pictures.filter]);
  await page.getByLabel("Show pictures").uncheck();
  expect(await page.locator("img").count()).toBe(0);
});

test("titles stay text, however odd or long", async () => {
  const titles = {
    a: "</script><b>Kettle</b> <!-- <script>",
    b: `Tea & "Cake" &amp; $& 'more' <img src=x>`,
    c: "Crème Brûlée ☕ כוס",
    d: "W".repeat(255),
    unsold: "</h3><i>New</i>",
  };
  const cwd = temporaryFolder();
  await backfillShop(cwd, titles, [["a", "b", "c", "d"]]);
  const page = await reportOn(cwd, PHONE);
  expect((await page.locator("#matches bdi").allTextContents()).sort()).toEqual(Object.values(titles).sort());
  expect(await page.locator(".commonest a").allTextContents()).toEqual(expect.arrayContaining([titles.a, titles.b]));
  expect(await page.locator("#no-history h3").textContent()).toBe(titles.unsold);
  expect(await page.locator("img, i").count()).toBe(0);
  expect(await overflow(page)).toBe(0);
  await page.getByLabel("Find a product").fill("brulee creme");
  expect(await chosenTitle(page)).toBe(titles.c);
});

test("a store with 10,000 products and no orders gets no made-up figure, and every product can be found", async () => {
  const cwd = temporaryFolder();
  const rows = Array.from({ length: 10_000 }, (_, at) => `p${at},Lamp model${at % 2500} shade${at}`);
  writeFileSync(join(cwd, "products.csv"), ["product_id,title", ...rows].join("\n"));
  expect((await callCommand(["backfill", "--products", "products.csv"], { cwd })).code).toBe(0);
  const page = await reportOn(cwd);
  const text = await page.locator("body").innerText();
  expect(text).toContain("too few orders");
  expect(text).toContain("No order has held two different products yet.");
  expect(text).not.toMatch(/NaN|undefined|Infinity|%/);
  expect(await page.locator("#matches li").count()).toBe(100);
  expect(await page.locator("#no-history a").count()).toBe(10_000);

  await page.getByText("9,992 more").click();
  await page.locator("#no-history a").last().click();
  expect(await chosenTitle(page)).toBe("Lamp model2499 shade9999");
  const { suggestions } = (await callCommand(["suggest", "p9999", "--limit", "6", "--json"], { cwd })).json();
  expect(await page.locator("#answer a").allTextContents()).toEqual(suggestions.map(({ title }) => title));
  await page.getByLabel("Find a product").fill("p77");
  expect(await chosenTitle(page)).toBe("Lamp model77 shade77");
});
