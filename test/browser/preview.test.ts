import { expect, onTestFinished, test } from "vitest";
import { startPreview } from "../../src/jobs/theme/preview.ts";
import { launchBrowser } from "../support/browser.ts";
import { outsideWith } from "../support/jobs.ts";

test("in the preview, a merchant finds a product, adds it and a suggestion, and empties the cart", async () => {
  const shop = await startPreview({ progress: { step() {}, update() {}, warn() {} }, outside: outsideWith() });
  onTestFinished(shop.close);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
  await page.goto(shop.url);
  await page.getByRole("searchbox").fill("house blend");
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
  await page.getByRole("button", { name: "Add to cart: House Blend Coffee" }).click();

  await page.locator("bought-together").waitFor();
  const card = page.locator("bought-together li").first();
  const title = await card.locator(".bought-together__title").textContent();
  for (const picker of await card.getByRole("combobox").all()) await picker.selectOption({ index: 1 });
  await card.getByRole("button").click();
  await page.getByRole("status").waitFor();
  expect(await page.locator(".line h3").allTextContents()).toEqual([title, "House Blend Coffee"]);

  for (const left of [1, 0]) {
    await page.getByRole("button", { name: "One fewer" }).first().click();
    await page.getByText(`Cart (${left})`).waitFor();
  }
  expect(await page.locator("bought-together").count()).toBe(0);
});
