import { Command, Option } from "commander";
import type { SuggestRequest } from "../../jobs/suggest.ts";
import { UsageError } from "../../support/errors.ts";
import { dataOption, jsonOption, positiveInteger, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";
import { describeSuggestions } from "../print/suggestion-list.ts";

const NO_UPSELL = "  No upsell: nothing on sale is both a close substitute and somewhat dearer.";

interface SuggestFlags extends Pick<SuggestRequest, "limit" | "kind"> {
  carts?: string;
  data: string;
  settings?: string;
  json?: boolean;
}

export const suggestCommand = (out: Output): Command =>
  new Command("suggest")
    .description("Show what the drawer suggests for a cart, and why")
    .argument("[products...]", "the products in the cart: ids, handles or titles")
    .option("--limit <count>", "how many suggestions to show", positiveInteger, 3)
    .addOption(
      new Option("--kind <kind>", "what goes with the cart, or dearer substitutes")
        .choices(["together", "upsell"])
        .default("together"),
    )
    .option("--carts <file>", "answer many carts: one JSON array of ids a line")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (products: string[], { limit, kind, carts, data, settings, json }: SuggestFlags): Promise<void> => {
      if (carts && products.length > 0)
        throw new UsageError("Both products and --carts were given.", "Give one or the other.");
      if (kind === "upsell" && !carts && products.length === 0) {
        throw new UsageError("An upsell needs a product.", "Name one: `suggest --kind upsell PRODUCT`.");
      }
      const { suggestForCarts } = await import("../../jobs/suggest.ts");
      const request = {
        products,
        cartsFile: carts,
        limit,
        kind,
        dataFolder: data,
        settingsFile: settings,
        progress: out,
        outside,
      };
      for await (const { titles, suggestions } of suggestForCarts(request)) {
        const heading = titles.length > 0 ? `With ${titles.join(", ")} in the cart:` : "With an empty cart:";
        const list = kind === "upsell" && suggestions.length === 0 ? NO_UPSELL : describeSuggestions(suggestions);
        out.result(json, { suggestions }, () => `${heading}\n${list}`);
      }
    });
