import { Command, InvalidArgumentError } from "commander";
import type { SearchFilters } from "../../jobs/search.ts";
import { dataOption, jsonOption, positiveInteger, repeated, settingsOption } from "../options.ts";
import { outside } from "../outside.ts";
import type { Output } from "../print/output.ts";
import { describeResults } from "../print/search-results.ts";

interface SearchFlags extends SearchFilters {
  data: string;
  settings?: string;
  like?: string[];
  unlike?: string[];
  limit: number;
  answer?: boolean;
  json?: boolean;
}

function amount(typed: string): number {
  if (!/^(\d+|\d*\.\d+)$/.test(typed.trim())) throw new InvalidArgumentError("Give a plain amount, such as 19.99.");
  return Number(typed);
}

export const searchCommand = (out: Output): Command =>
  new Command("search")
    .description("Find products by keywords, and by meaning if embeddings are set up")
    .argument("[query...]", "what to look for")
    .option("--like <product>", "favour products like this one (repeatable)", repeated)
    .option("--unlike <product>", "rank products like this one lower (repeatable)", repeated)
    .option("--type <type>", "only this product type (repeatable)", repeated)
    .option("--vendor <vendor>", "only this vendor (repeatable)", repeated)
    .option("--tag <tag>", "only products with this tag (repeatable)", repeated)
    .option("--min-price <amount>", "only products at this price or more", amount)
    .option("--max-price <amount>", "only products at this price or less", amount)
    .option("--available", "only products that can be bought now")
    .option("--include-hidden", "also list drafts and other products that shoppers cannot see")
    .option("--limit <count>", "how many results to show", positiveInteger, 10)
    .option("--answer", "add a language model's short reply (needs LLM_BASE_URL and LLM_MODEL)")
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(jsonOption())
    .action(async (words: string[], flags: SearchFlags, command: Command): Promise<void> => {
      const {
        data: dataFolder,
        settings: settingsFile,
        like = [],
        unlike = [],
        limit,
        answer,
        json,
        ...filters
      } = flags;
      const query = words.join(" ").trim();
      if (!query && (answer || like.length === 0)) {
        command.error(`error: give words to look for${answer ? ", for --answer to reply to" : ", or --like PRODUCT"}`);
      }
      if ((filters.minPrice ?? 0) > (filters.maxPrice ?? Infinity))
        command.error("error: --min-price is above --max-price");
      const answerer = answer
        ? (await import("../../assistant/answer.ts")).answererFor(outside, dataFolder, out)
        : undefined;
      const { search } = await import("../../jobs/search.ts");
      const found = await search({
        dataFolder,
        settingsFile,
        query,
        like,
        unlike,
        filters,
        limit,
        progress: out,
        outside,
      });

      if (json) {
        const results = found.results.map(({ product: { id, title }, score }) => ({ id, title, score }));
        const reply = answerer && { answer: (await answerer(query, found, (): void => {})) || null };
        out.result(true, { results, ...reply }, String);
        return;
      }
      out.print(describeResults(found));
      if (!answerer || found.results.length === 0) return;
      out.print("");
      await answerer(query, found, (text) => out.write(text));
    });
