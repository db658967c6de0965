import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import {
  defaultFieldResolver,
  executeSync,
  GraphQLError,
  NoDeprecatedCustomRule,
  parse,
  specifiedRules,
  validate,
} from "graphql";
import { API_VERSION } from "../../../src/shopify/client.ts";
import { bulkOperations } from "./bulk.ts";
import { Bucket, requestedCost } from "./cost.ts";
import { metafieldMutations } from "./metafield-mutations.ts";
import { queries } from "./queries.ts";
import { adminSchema } from "./schema.ts";
import { Shop } from "./shop.ts";

export const ACCESS_TOKEN = "shpat_token_for_tests";
export const CLIENT = { SHOPIFY_CLIENT_ID: "client-for-tests", SHOPIFY_CLIENT_SECRET: "shpss_secret_for_tests" };

const coded = (code, message, more = {}) => ({ errors: [{ message, extensions: { code, ...more } }] });

/** A shop behind the Admin API on loopback. Every operation is checked and run against Shopify's real schema. */
export class FakeStore extends Shop {
  tokens = new Set([ACCESS_TOKEN]);
  bucket = new Bucket(1_000_000, 1_000_000);
  maxCost = 1000;
  apiVersion = API_VERSION;
  /** "COMPLETED", "BUSY", or the error code of a failed bulk operation. */
  bulkOutcome = "COMPLETED";
  bulks = [];
  /** `{ operation, cost, throttled, headers }` for each request. */
  requests = [];
  /** The entries of each call that wrote or deleted metafields. */
  writes = [];
  ordersRead = 0;
  faults = [];

  async start() {
    adminSchema();
    this.server = createServer((request, response) => this.serve(request, response)).listen(0, "127.0.0.1");
    await once(this.server, "listening");
    this.origin = `http://127.0.0.1:${this.server.address().port}`;
    this.env = { SHOPIFY_STORE: this.origin, SHOPIFY_ACCESS_TOKEN: ACCESS_TOKEN };
    return this;
  }

  stop() {
    this.server.closeAllConnections();
    this.server.close();
  }

  /**
   * Spoils requests for an operation, or "download", "token" or "*". A fault is an HTTP status, "reset", "hang",
   * "cut", "short", "lost reply", "html", a GraphQL error code, or a function to call first, which may return a fault.
   */
  fail(operation, fault, { times = 1, after = 0 } = {}) {
    this.faults.push({ operation, fault, times, after });
  }

  /** Runs an operation in this process, by default with every scope, as Flow has. */
  execute(query, variables = {}, { bulk = false, scopes = null } = {}) {
    const document = parse(query);
    const errors = validate(
      adminSchema(),
      document,
      scopes ? [...specifiedRules, NoDeprecatedCustomRule] : specifiedRules,
    );
    if (errors.length > 0) return { errors };
    const requireScope = (scope) => {
      if (!scopes || scopes.includes(scope) || scopes.includes(scope.replace("read_", "write_"))) return;
      const extensions = { code: "ACCESS_DENIED", requiredAccess: `\`${scope}\` access scope.` };
      throw new GraphQLError("Access denied.", { extensions });
    };
    const rootValue = {
      ...queries(this, requireScope, () => this.ordersRead++),
      ...metafieldMutations(this, requireScope, (entries) => this.writes.push(entries)),
      ...bulkOperations(this),
    };
    const fieldResolver = (source, args, context, info) => {
      if (info.parentType.name === "Order" && !(info.fieldName in source))
        throw new Error(`No Order.${info.fieldName}`);
      return defaultFieldResolver(source, args, context, info);
    };
    const contextValue = { bulk };
    return executeSync({
      schema: adminSchema(),
      document,
      rootValue,
      contextValue,
      variableValues: variables,
      fieldResolver,
    });
  }

  async serve(request, response) {
    const body = await text(request).catch(() => null);
    if (body === null) return;
    const call = request.url.endsWith("graphql.json") ? JSON.parse(body) : undefined;
    const definition = call && parse(call.query).definitions[0];
    const operation = definition?.name?.value ?? (request.url.startsWith("/download/") ? "download" : "token");
    const entry = { operation, cost: 0, headers: request.headers };
    this.requests.push(entry);
    const fault = await this.nextFault(operation);

    response.setHeader("Date", new Date(this.now()).toUTCString());
    response.setHeader("X-Shopify-API-Version", this.apiVersion);
    const reply = (status, value) => {
      response.writeHead(status, { "Content-Type": "application/json" });
      response.end(typeof value === "string" ? value : JSON.stringify(value));
    };
    if (fault === "hang") return;
    if (fault === "reset") return request.socket.resetAndDestroy();
    if (fault === "html") return response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Hello</h1>");
    if (typeof fault === "number") {
      if (fault === 429) response.setHeader("Retry-After", "1.0");
      if (fault === 307) response.setHeader("Location", "https://new-name.myshopify.com/admin");
      return reply(fault, { errors: "Refused" });
    }
    if (/^[A-Z_]+$/.test(fault ?? "")) return reply(200, coded(fault, fault));

    const [status, value] = call ? this.answer(request, call, definition, entry) : this.answerOther(request, body);
    const whole = typeof value === "string" ? value : JSON.stringify(value);
    if (fault === "lost reply") return request.socket.resetAndDestroy();
    if (fault === "short") return reply(status, whole.slice(0, whole.indexOf("\n", whole.length / 2) + 1));
    if (fault !== "cut") return reply(status, whole);
    response.writeHead(status, { "Content-Type": "application/json" });
    response.write(whole.slice(0, whole.length / 2), () => request.socket.destroy());
  }

  nextFault(operation) {
    const due = this.faults.find((f) => [operation, "*"].includes(f.operation) && f.times > 0 && f.after-- <= 0);
    if (!due) return undefined;
    due.times--;
    return typeof due.fault === "function" ? due.fault() : due.fault;
  }

  answer(request, { query, variables }, definition, entry) {
    if (request.url !== `/admin/api/${API_VERSION}/graphql.json`) return [404, { errors: "Not Found" }];
    if (!this.tokens.has(request.headers["x-shopify-access-token"])) return [401, { errors: "Invalid access token" }];
    const cost = requestedCost(definition, variables);
    if (cost > this.maxCost) return [200, coded("MAX_COST_EXCEEDED", "Too costly", { cost, maxCost: this.maxCost })];
    entry.throttled = !this.bucket.take(cost);
    entry.cost = entry.throttled ? 0 : cost;
    const result = entry.throttled
      ? coded("THROTTLED", "Throttled")
      : this.execute(query, variables, { scopes: this.scopes });
    const throttleStatus = this.bucket.status();
    return [
      200,
      { ...result, extensions: { cost: { requestedQueryCost: cost, actualQueryCost: entry.cost, throttleStatus } } },
    ];
  }

  answerOther(request, body) {
    const download = /^\/download\/(\d+)/.exec(request.url);
    if (download) return [200, this.bulks[download[1]].file];
    const form = new URLSearchParams(body);
    if (request.url !== "/admin/oauth/access_token" || form.get("grant_type") !== "client_credentials")
      return [404, {}];
    if (this.grantError) return [400, `<html>Oauth error ${this.grantError}</html>`];
    const known =
      form.get("client_id") === CLIENT.SHOPIFY_CLIENT_ID && form.get("client_secret") === CLIENT.SHOPIFY_CLIENT_SECRET;
    if (!known) return [400, { error: "invalid_client", request: body }];
    const token = `shpat_granted_${this.requests.length}`;
    this.tokens.add(token);
    return [200, { access_token: token, scope: this.scopes.join(), expires_in: 86_399 }];
  }
}
