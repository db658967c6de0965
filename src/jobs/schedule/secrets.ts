import type { Settings } from "../../core/catalog/settings.ts";
import type { Outside } from "../../support/outside.ts";

const CLIENT = ["SHOPIFY_CLIENT_ID", "SHOPIFY_CLIENT_SECRET"];
const TOKEN = "SHOPIFY_ACCESS_TOKEN";

export const STORE_SECRETS = ["SHOPIFY_STORE", ...CLIENT, TOKEN];
export const EMBEDDINGS_SECRETS = ["EMBEDDINGS_BASE_URL", "EMBEDDINGS_API_KEY"];

/** The names of the variables that this user's sync needs. */
export function secretsInUse(env: Outside["env"], { similarity }: Settings): string[] {
  const embeddings = similarity.provider === "openai" ? EMBEDDINGS_SECRETS.filter((name) => env[name]) : [];
  return ["SHOPIFY_STORE", ...(env[TOKEN] ? [TOKEN] : CLIENT), ...embeddings];
}
