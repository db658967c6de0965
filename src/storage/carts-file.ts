import { UserError } from "../support/errors.ts";
import { parseJson } from "../support/json.ts";
import { readTypedText } from "./read-file.ts";

/** One JSON array of product ids a line. */
export async function readCarts(path: string): Promise<string[][]> {
  const text = await readTypedText(path);
  if (text === undefined) throw new UserError(`There is no file at ${path}.`, "Check the path after --carts.");
  return text.split("\n").flatMap((line, at) => {
    if (line.trim() === "") return [];
    // Text pasted from a web page brings no-break spaces, which JSON does not take for white space.
    const cart = parseJson(quoteLongIds(line.replaceAll("\u00a0", " ").trim()));
    if (Array.isArray(cart) && cart.every((id) => typeof id === "string" || Number.isSafeInteger(id))) {
      // An unknown id is passed over in silence, so each is spelled as the catalog's ids are.
      return [cart.map((id) => String(id).trim().normalize())];
    }
    throw new UserError(
      `Line ${at + 1} of ${path} is not a cart.`,
      'Write each cart as a JSON array of ids, such as ["123", "456"].',
    );
  });
}

/** As a JSON number, an id of up to 19 digits would lose its last ones. */
const quoteLongIds = (json: string): string =>
  json.replace(/"(?:[^"\\]|\\.)*"|[-+.\w]+/g, (token) => (/^\d{16,19}$/.test(token) ? `"${token}"` : token));
