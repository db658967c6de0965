import { UserError } from "../support/errors.ts";
import { isPlainObject, parseJson } from "../support/json.ts";
import type { Outside } from "../support/outside.ts";
import type { Credentials } from "./credentials.ts";
import { httpFailure, networkFailure, TransientError } from "./failures.ts";

/** The given token, or a new one from the client-credentials grant, which lasts a day. */
export async function accessTokenFor(
  { origin, secret, timeoutMs }: Credentials,
  fetch: Outside["fetch"],
): Promise<string> {
  if ("accessToken" in secret) return secret.accessToken;
  const { host } = new URL(origin);
  const form = { grant_type: "client_credentials", client_id: secret.clientId, client_secret: secret.clientSecret };
  let response: Response;
  let body: string;
  try {
    response = await fetch(`${origin}/admin/oauth/access_token`, {
      method: "POST",
      body: new URLSearchParams(form),
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    body = await response.text();
  } catch (error) {
    throw networkFailure(error, host);
  }
  if (!response.ok) throw refusal(response, body, host);
  const json = parseJson(body);
  if (isPlainObject(json) && typeof json.access_token === "string") return json.access_token;
  throw new TransientError(`${host} keeps answering with no access token.`);
}

/** The body may be HTML or JSON, and may repeat the secret, so it is only searched. */
function refusal(response: Response, body: string, host: string): UserError {
  if (body.includes("shop_not_permitted")) {
    return new UserError(
      `The app and ${host} are not in the same Shopify organization.`,
      "Create the app in the Dev Dashboard of the organization that owns the store.",
    );
  }
  if (body.includes("app_not_installed")) {
    return new UserError(
      `The app is not installed on ${host}.`,
      "Install it from the app's page in the Dev Dashboard.",
    );
  }
  if (response.status !== 400 && response.status !== 401) return httpFailure(response, host);
  return new UserError(
    `${host} refused the client id or secret.`,
    "Copy SHOPIFY_CLIENT_ID and SHOPIFY_CLIENT_SECRET again from the app's settings in the Dev Dashboard.",
  );
}
