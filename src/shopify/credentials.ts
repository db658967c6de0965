import { UserError } from "../support/errors.ts";

export type Secret = { accessToken: string } | { clientId: string; clientSecret: string };

export interface Credentials {
  /** Such as "https://name.myshopify.com". */
  origin: string;
  secret: Secret;
  timeoutMs: number;
}

const DEFAULT_TIMEOUT_SECONDS = 60;
const SETUP_GUIDE = "docs/store-setup.md shows where to find it.";
const STORE_NAME = "([a-z0-9][a-z0-9-]{0,99})";
const STORE_FORMS = [
  new RegExp(`^${STORE_NAME}$`),
  new RegExp(`^(?:https?://)?${STORE_NAME}\\.myshopify\\.com(?:[/?#].*)?$`),
  new RegExp(`^(?:https?://)?admin\\.shopify\\.com/store/${STORE_NAME}(?:[/?#].*)?$`),
];
const LOCAL_STORE = /^(http:\/\/127\.0\.0\.1:\d{1,5})\/?$/;

export function readCredentials(env: NodeJS.ProcessEnv): Credentials {
  const seconds = Number(env.SHOPIFY_TIMEOUT_SECONDS?.trim() || DEFAULT_TIMEOUT_SECONDS);
  if (!(seconds >= 1 && seconds <= 3600)) {
    throw new UserError(
      "SHOPIFY_TIMEOUT_SECONDS is not a number of seconds from 1 to 3600.",
      "Correct it or remove it.",
    );
  }
  return { origin: storeOrigin(env.SHOPIFY_STORE), secret: readSecret(env), timeoutMs: Math.round(seconds * 1000) };
}

/** Only Shopify or a test store on this machine ever gets a secret. */
function storeOrigin(typed: string = ""): string {
  const store = unquoted(typed).toLowerCase();
  if (store === "") {
    throw new UserError(
      "No store is set.",
      "Run `bought-together init` in a terminal, or put SHOPIFY_STORE and its credentials in .env (see .env.example). " +
        "To try an export with no store, run `backfill --orders FILE`.",
    );
  }
  const local = LOCAL_STORE.exec(store)?.[1];
  if (local && URL.canParse(local)) return local;
  const name = STORE_FORMS.map((form) => form.exec(store)?.[1]).find(Boolean);
  if (name) return `https://${name}.myshopify.com`;
  // The value is not repeated: it may be a secret pasted on the wrong line.
  throw new UserError(
    "SHOPIFY_STORE is not a Shopify store's name.",
    "Give the name.myshopify.com address or the admin's URL, not the shop's own domain.",
  );
}

function readSecret(env: NodeJS.ProcessEnv): Secret {
  const [accessToken, clientId, clientSecret] = [
    "SHOPIFY_ACCESS_TOKEN",
    "SHOPIFY_CLIENT_ID",
    "SHOPIFY_CLIENT_SECRET",
  ].map((name) => {
    const value = unquoted(env[name] ?? "");
    if (/^[!-~]*$/.test(value)) return value;
    throw new UserError(`${name} holds a space or a character that cannot be part of it.`, "Copy it again.");
  });
  if (accessToken) return { accessToken };
  if (clientId && clientSecret) return { clientId, clientSecret };
  if (clientId || clientSecret) {
    throw new UserError(`SHOPIFY_CLIENT_${clientId ? "SECRET" : "ID"} is not set.`, `Add it to .env. ${SETUP_GUIDE}`);
  }
  throw new UserError(
    "The store's credentials are not set.",
    "Put SHOPIFY_CLIENT_ID and SHOPIFY_CLIENT_SECRET, or SHOPIFY_ACCESS_TOKEN, in .env. docs/store-setup.md has the steps.",
  );
}

/** Docker's --env-file and Windows' `set` keep the quotes around a value. */
const unquoted = (value: string): string => value.trim().replace(/^(["'])\s*(.*?)\s*\1$/, "$2");
