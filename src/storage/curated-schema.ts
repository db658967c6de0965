import { z } from "zod";
import { UserError } from "../support/errors.ts";
import { isPlainObject } from "../support/json.ts";
import { parseEditedJson } from "./edited-json.ts";

/** The id decides. The title is for the reader, and names the product only where there is no id. */
export interface ProductName {
  id?: string;
  title?: string;
}

export interface CuratedEntry extends ProductName {
  /** "vectors" if no model ranked the complements. */
  source?: string;
  /** Best first. */
  complements: (ProductName & { reason?: string })[];
}

export interface CuratedFile {
  version: 1;
  products: CuratedEntry[];
  /** A fingerprint of each entry as `curate` wrote it, by id. It is how the merchant's edits are recognised. */
  written: Record<string, string>;
}

const GIVE_NAME = 'Give the product\'s "id" or "title", in double quotes.';
const GIVE_TEXT = "Give some text in double quotes.";
const name = {
  id: z.union([z.string().trim().min(1, GIVE_NAME), z.int().transform(String)], GIVE_NAME).optional(),
  title: z.string(GIVE_NAME).optional(),
};
const isNamed = ({ id, title }: ProductName): boolean => Boolean(id ?? title?.trim());

// Other keys are kept, so the merchant can leave notes.
const complement = z.preprocess(
  (typed) => (typeof typed === "string" || typeof typed === "number" ? { id: typed } : typed),
  z.looseObject({ ...name, reason: z.string(GIVE_TEXT).optional() }, GIVE_NAME).refine(isNamed, GIVE_NAME),
);
const entry = z
  .looseObject(
    {
      ...name,
      source: z.string(GIVE_TEXT).optional(),
      complements: z.array(complement, 'Give "complements" as a list in [ ]. An empty list proposes nothing.'),
    },
    'Give an object, such as {"id": "kettle", "complements": [{"id": "filter"}]}.',
  )
  .refine(isNamed, GIVE_NAME);
const schema = z.looseObject(
  {
    version: z.literal(1, "Set it to 1, or upgrade bought-together if a newer version wrote the file.").default(1),
    products: z.array(entry, 'Give "products" as a list in [ ], or delete the file.'),
    written: z.record(z.string(), z.string()).catch({}),
  },
  'Give an object with a "products" list, or delete the file.',
);

export function parseCurated(source: string, path: string): CuratedFile {
  // A failed save leaves an empty file, and a scheduled sync would then publish without the merchant's entries.
  if (!source.trim()) {
    throw new UserError(
      `${path} is empty.`,
      "Put its contents back, or delete the file to do without curated products.",
    );
  }
  const json = parseEditedJson(source, path);
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new UserError(`${path} has a wrong or missing value${placeOf(json, issue.path)}.`, issue.message);
}

function placeOf(json: unknown, [key, position, field, complement]: PropertyKey[]): string {
  if (typeof position !== "number") return key === undefined ? "" : ` at "${String(key)}"`;
  const typed = (json as { products: unknown[] }).products[position];
  const label = isPlainObject(typed) ? (typed.title ?? typed.id) : undefined;
  const where = ` in entry ${position + 1}${typeof label === "string" ? ` ("${label}")` : ""}`;
  if (typeof complement === "number") return `${where}, complement ${complement + 1}`;
  return field === undefined ? where : `${where}, at "${String(field)}"`;
}
