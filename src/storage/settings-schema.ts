import { z } from "zod";
import { type Settings, SIMILARITY_PROVIDERS } from "../core/catalog/settings.ts";
import { MOST_BLOCKS, MOST_PINS } from "../core/shared/metafields.ts";
import { UserError } from "../support/errors.ts";
import { parseEditedJson } from "./edited-json.ts";

/** Each message is the cure, and is shown after the key's name. */
const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, {
    error: (issue): string =>
      issue.code === "unrecognized_keys"
        ? `Remove it, or use one of: ${Object.keys(shape).join(", ")}.`
        : "Give an object in { }.",
  });

const GIVE_TEXT = "Give some text in double quotes.";
const text = z.string(GIVE_TEXT).trim().min(1, GIVE_TEXT).normalize();
const product = z.union(
  [text, z.int().positive().transform(String)],
  "Give a product's id, handle or title in quotes.",
);
const toggle = z.boolean("Give true or false, without quotes.");
const GIVE_LIST = 'Give a list in [ ], such as ["one", "two"].';
const texts = z.array(text, GIVE_LIST).default([]);
const products = z.array(product, GIVE_LIST).default([]);
const selection = section({ products, tags: texts, types: texts, vendors: texts }).prefault({});

const productsPerProduct = (most: number): z.ZodType<Record<string, string[]>> =>
  z
    .record(
      text,
      z.array(product, GIVE_LIST).max(most, `List at most ${most} products.`),
      'Give each product or range its list, such as {"kettle": ["filter"], "type:Grinder": ["tag:beans"]}.',
    )
    .default({});

const GIVE_WEIGHT = "Give a number from 0 to 100, without quotes.";

const schema = section({
  version: z.literal(1, "Remove it, or upgrade bought-together if the file is for a newer version.").optional(),
  exclude: selection,
  ignoreSources: z.array(z.union([text, z.int().transform(String)], GIVE_TEXT), GIVE_LIST).default([]),
  pin: productsPerProduct(MOST_PINS),
  block: productsPerProduct(MOST_BLOCKS),
  notAddOns: products,
  chooseOnPage: selection,
  coldStart: toggle.default(true),
  similarity: section({
    provider: z.enum(SIMILARITY_PROVIDERS, `Give one of: ${SIMILARITY_PROVIDERS.join(", ")}.`).default("tfidf"),
    model: text.optional(),
    language: text.optional(),
    keywords: z
      .record(
        text,
        z.number(GIVE_WEIGHT).min(0, GIVE_WEIGHT).max(100, GIVE_WEIGHT),
        'Give each word its weight, such as {"espresso": 2}.',
      )
      .default({}),
  }).prefault({}),
  searchAndDiscovery: section({ complementary: toggle.default(false), related: toggle.default(false) }).prefault({}),
  curationRules: texts,
});

export function parseSettings(source: string, file: string): Settings {
  // A failed save leaves an empty file, and a scheduled sync would then publish without the merchant's rules.
  if (!source.trim()) throw new UserError(`${file} is empty.`, "Put your settings back, or write {} in it for none.");
  const result = schema.safeParse(parseEditedJson(source, file));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === "unrecognized_keys") {
    throw new UserError(`${file} has an unknown key, "${[...issue.path, issue.keys[0]].join(".")}".`, issue.message);
  }
  const where = issue.path.length === 0 ? "" : ` at "${z.core.toDotPath(issue.path)}"`;
  throw new UserError(`${file} has a wrong value${where}.`, issue.message);
}
