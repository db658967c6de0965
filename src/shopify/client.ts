import { setTimeout as sleep } from "node:timers/promises";
import { type AdminApiClient, createAdminApiClient } from "@shopify/admin-api-client";
import pRetry from "p-retry";
import { UserError } from "../support/errors.ts";
import type { Outside } from "../support/outside.ts";
import { accessTokenFor } from "./access-token.ts";
import { CostBucket, type QueryCost } from "./cost-bucket.ts";
import type { Credentials } from "./credentials.ts";
import { graphqlFailure, httpFailure, networkFailure, Throttled, TransientError, Unauthorized } from "./failures.ts";

export const API_VERSION = "2026-10";

const RETRIES = 6;
const MOST_THROTTLED_TRIES = 40;
const THROTTLED_WAIT_MS = 1000;

export type Variables = Record<string, unknown>;

export interface Reply<Data> {
  data: Data;
  headers?: Headers;
}

/** The Admin API, paced and retried. It never prints or stores a secret. */
export class StoreClient {
  readonly credentials: Credentials;
  readonly host: string;
  readonly fetch: Outside["fetch"];
  private readonly bucket: CostBucket = new CostBucket();
  private admin: AdminApiClient | undefined;
  private networkError: unknown;

  constructor(credentials: Credentials, fetch: Outside["fetch"]) {
    this.fetch = fetch;
    this.credentials = credentials;
    this.host = new URL(credentials.origin).host;
  }

  async request<Data>(query: string, variables: Variables = {}): Promise<Data> {
    return (await this.retrying(() => this.send<Data>(query, variables))).data;
  }

  /** Repeats the attempt through transient errors. The pauses add up to about half of the timeout. */
  retrying<Result>(attempt: (attemptNumber: number) => Promise<Result>): Promise<Result> {
    return pRetry(attempt, {
      retries: RETRIES,
      minTimeout: this.credentials.timeoutMs / 2 ** (RETRIES + 1),
      shouldConsumeRetry: ({ error, attemptNumber }) =>
        !(error instanceof Throttled) || attemptNumber > MOST_THROTTLED_TRIES,
      shouldRetry: async ({ error }) => {
        if (error instanceof TransientError) await sleep(error.waitMs);
        return error instanceof TransientError;
      },
    });
  }

  /** One attempt, after renewing the token if it has expired. */
  async send<Data>(query: string, variables: Variables = {}): Promise<Reply<Data>> {
    try {
      return await this.post<Data>(query, variables);
    } catch (error) {
      if (!(error instanceof Unauthorized) || "accessToken" in this.credentials.secret) throw error;
      this.admin = undefined;
      return this.post<Data>(query, variables);
    }
  }

  private async post<Data>(query: string, variables: Variables): Promise<Reply<Data>> {
    this.admin ??= this.connect(await accessTokenFor(this.credentials, this.fetch));
    await sleep(this.bucket.waitMs(query));
    this.networkError = undefined;
    const signal = AbortSignal.timeout(this.credentials.timeoutMs);
    const { data, errors, extensions, headers } = await this.admin.request(query, { variables, signal });
    this.bucket.record(query, extensions?.cost as QueryCost | undefined);

    if (errors?.graphQLErrors?.length) {
      const failure = graphqlFailure(errors.graphQLErrors, this.host);
      if (failure instanceof Throttled && !extensions?.cost) throw new Throttled(failure.message, THROTTLED_WAIT_MS);
      throw failure;
    }
    if (errors?.response && !errors.response.ok) {
      await errors.response.body?.cancel().catch((): void => {});
      throw httpFailure(errors.response, this.host);
    }
    if (errors || !data) throw networkFailure(this.networkError ?? signal.reason, this.host);
    // Shopify ignores a filter that it does not understand, and would hand us the wrong orders.
    if (JSON.stringify(extensions?.search ?? "").includes("invalid_field")) {
      throw new UserError(`${this.host} did not understand a search filter.`, "Upgrade bought-together.");
    }
    return { data: data as Data, headers };
  }

  private connect(accessToken: string): AdminApiClient {
    return createAdminApiClient({
      storeDomain: this.host,
      apiVersion: API_VERSION,
      accessToken,
      // Its own retries misread Retry-After and miss throttling, and its log events hold the token.
      retries: 0,
      logger: (): void => {},
      // The library forces https and drops the cause of a failure. A redirect would carry the token to another host.
      customFetchApi: (url, init) =>
        this.fetch(this.credentials.origin + new URL(url).pathname, { ...init, redirect: "manual" }).catch((error) => {
          this.networkError = error;
          throw error;
        }),
    });
  }
}
