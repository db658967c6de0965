// What each of Shopify's refusals means, and whether trying again can help.
import { UserError } from "../support/errors.ts";

/** A failure that may pass, so the request is repeated. The user sees it only if it lasts. */
export class TransientError extends UserError {
  readonly waitMs: number;

  constructor(message: string, waitMs: number = 0) {
    super(message, "Check the network and shopifystatus.com, then run the command again. Nothing is lost.");
    this.waitMs = waitMs;
  }
}

export class Throttled extends TransientError {}

/** The store failed on the request, which a smaller page may cure. */
export class Overloaded extends TransientError {}

/** The query asks for more than one request may. Repeating it unchanged cannot help. */
export class TooCostly extends UserError {}

export class AccessDenied extends UserError {}

export class Unauthorized extends UserError {}

export interface GraphqlError {
  message?: string;
  extensions?: { code?: string; requiredAccess?: string };
}

const LONGEST_WAIT_MS = 120_000;
const SET_STORE = "Set SHOPIFY_STORE to the myshopify.com address under Settings > Domains in the store's admin.";

export const ACCESS_REQUESTS = "Dev Dashboard > your app > Settings > Access requests";

export const missingCustomerData = (): AccessDenied =>
  new AccessDenied(
    "The app may not read orders: its access to protected customer data is switched off.",
    `Switch on "Protected customer data" under ${ACCESS_REQUESTS}. Level 1 is enough: we read no name, address, phone or e-mail.`,
  );

export const missingScopes = (scopes: string[]): AccessDenied =>
  new AccessDenied(
    `The app lacks the ${scopes.join(" and ")} scope${scopes.length > 1 ? "s" : ""}.`,
    "Add that to the app's scopes, release the new version and approve it in the store. docs/store-setup.md has the steps.",
  );

export function httpFailure({ status, headers }: Pick<Response, "status" | "headers">, host: string): UserError {
  const contactShopify = "The store's owner must sort this out with Shopify first.";
  if (status === 401) {
    return new Unauthorized(
      `${host} refused the access token.`,
      "Check SHOPIFY_ACCESS_TOKEN, or the client id and secret, and that the app is installed on this store.",
    );
  }
  if (status === 402) return new UserError(`${host} is frozen over an unpaid bill.`, contactShopify);
  if (status === 403) {
    return new UserError(
      `Shopify has barred this request to ${host} (HTTP 403).`,
      "If the app has an IP allowlist in the Dev Dashboard, add this machine's address; GitHub's runners have no fixed one. " +
        "Otherwise the store's owner must ask Shopify why.",
    );
  }
  if (status === 423) return new UserError(`${host} is locked.`, contactShopify);
  if (status === 404) return new UserError(`There is no store at ${host}.`, SET_STORE);
  if (status >= 300 && status < 400) {
    // The redirect is never followed, as it would carry the secret to another host.
    const target = /^https:\/\/([a-z0-9-]+\.myshopify\.com)\//.exec(headers.get("location") ?? "")?.[1];
    const where = target && target !== host ? `to ${target}` : "elsewhere";
    return new UserError(`${host} redirects ${where}, so the store may have been renamed.`, SET_STORE);
  }
  const waitMs = Math.min(Number(headers.get("retry-after")) * 1000 || 0, LONGEST_WAIT_MS);
  if (status === 429) return new Throttled(`${host} keeps asking us to slow down.`, waitMs || 1000);
  if (status >= 500 || status === 408) return new Overloaded(`${host} keeps failing with HTTP ${status}.`, waitMs);
  return new UserError(`${host} refused the request with HTTP ${status}.`, "Try again later, or from another network.");
}

export function graphqlFailure(errors: GraphqlError[], host: string): UserError {
  const withCode = (code: string): GraphqlError | undefined => errors.find((error) => error.extensions?.code === code);
  const denied = withCode("ACCESS_DENIED");
  if (denied) {
    if (/not approved to access|protected.customer.data/i.test(denied.message ?? "")) return missingCustomerData();
    const scope = /\b(?:read|write)_[a-z_]+/.exec(`${denied.extensions?.requiredAccess} ${denied.message}`)?.[0];
    if (scope) return missingScopes([scope]);
    return new AccessDenied(
      `${host} denied access: ${denied.message}`,
      "Check the app's scopes and access requests against docs/store-setup.md.",
    );
  }
  if (withCode("THROTTLED")) return new Throttled(`${host} keeps asking us to slow down.`);
  if (withCode("INTERNAL_SERVER_ERROR")) return new Overloaded(`${host} keeps failing with an internal error.`);
  const Failure = withCode("MAX_COST_EXCEEDED") ? TooCostly : UserError;
  return new Failure(
    `${host} rejected a request: ${errors[0]?.message}`,
    "Upgrade bought-together. If this stays, report it with this message.",
  );
}

export function networkFailure(error: unknown, host: string): TransientError {
  const { name, cause } = (error ?? {}) as { name?: string; cause?: { code?: string } };
  if (name === "TimeoutError") return new Overloaded(`${host} does not answer in time.`);
  return new TransientError(`The connection to ${host} keeps failing${cause?.code ? ` (${cause.code})` : ""}.`);
}
