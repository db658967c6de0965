// From no credentials to a store whose orders can be read.
import { statSync } from "node:fs";
import { chmod } from "node:fs/promises";
import { join } from "node:path";
import { refuseOtherStore } from "../../pipeline/run.ts";
import { connect, hasScope, requireScopes, type Store } from "../../shopify/connect.ts";
import { readCredentials } from "../../shopify/credentials.ts";
import { requireOrderAccess } from "../../shopify/order-access.ts";
import { ENV_FILE, OWNER_ONLY, readEnvFile, updateEnvFile } from "../../storage/env-file.ts";
import { Git } from "../../storage/git.ts";
import { addToGitignore, patternsFor, trackedFiles } from "../../storage/git-ignore.ts";
import { readManifest } from "../../storage/manifest.ts";
import { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import { attempt } from "./attempt.ts";
import type { Guide, InitOptions, Reporter } from "./guide.ts";

type Variables = Record<string, string>;

export interface Access {
  store: Store;
  /** With the credentials that worked in its environment. */
  outside: Outside;
}

/** Asks for what is missing, and goes round until the store lets us do all that we need. */
export async function gainAccess(options: InitOptions, guide: Guide): Promise<Access> {
  let typed = objectionTo(options.outside.env) ? await askCredentials(options.outside.env, guide) : undefined;
  const fromShell = await setByShell(options);
  let announced: string | undefined;
  for (;;) {
    const outside = { ...options.outside, env: { ...options.outside.env, ...typed } };
    const store = await attempt(guide, async (): Promise<Store> => {
      const store = await connectTo({ ...options, outside }, guide);
      if (announced !== store.domain) guide.tell({ kind: "connected", store });
      announced = store.domain;
      await keepCredentials(typed, options, guide);
      await requireAccess(store, guide);
      return store;
    });
    if (!(store instanceof UserError)) {
      const stale = fromShell.filter((name) => typed && name in typed && typed[name] !== options.outside.env[name]);
      if (stale.length > 0)
        guide.warn(`Your shell sets ${stale.join(" and ")}, which wins over ${ENV_FILE}. Unset that.`);
      return { store, outside };
    }
    // A cure that names one of the variables is about something that was typed.
    const answer = await guide.askAfterRefusal(store.nextStep.includes("SHOPIFY_"));
    if (answer === "type again") typed = await askCredentials(outside.env, guide);
  }
}

/** Each connection gets a new token, which carries the scopes as they are now. */
export async function connectTo({ dataFolder, outside }: InitOptions, reporter: Reporter): Promise<Store> {
  reporter.step("Connecting to the store");
  const store = await connect(outside);
  refuseOtherStore(dataFolder, (await readManifest(dataFolder))?.info, store);
  return store;
}

export async function requireAccess(store: Store, reporter: Reporter): Promise<void> {
  reporter.step("Reading one order");
  requireScopes(store, ["read_orders", "write_products"]);
  await requireOrderAccess(store);
  reporter.tell({ kind: "order access", allOrders: hasScope(store, "read_all_orders") });
}

async function setByShell({ folder, outside: { env } }: InitOptions): Promise<string[]> {
  const saved = await readEnvFile(folder);
  return Object.keys(env).filter((name) => env[name] && env[name] !== saved[name]);
}

function objectionTo(env: Outside["env"]): UserError | undefined {
  try {
    readCredentials(env);
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

async function askCredentials(env: Outside["env"], guide: Guide): Promise<Variables> {
  const objection = (store: string | undefined): UserError | undefined =>
    objectionTo({ SHOPIFY_STORE: store, SHOPIFY_ACCESS_TOKEN: "any" });
  // A value that is no store's name may be a secret on the wrong line, so it is not shown.
  const known = objection(env.SHOPIFY_STORE) ? undefined : env.SHOPIFY_STORE;
  const store = await guide.askStore(known, objection);
  const secret = { accessToken: "", clientId: "", clientSecret: "", ...(await guide.askSecret()) };
  return {
    SHOPIFY_STORE: store,
    SHOPIFY_CLIENT_ID: secret.clientId,
    SHOPIFY_CLIENT_SECRET: secret.clientSecret,
    SHOPIFY_ACCESS_TOKEN: secret.accessToken,
  };
}

/** Only credentials that the store has accepted are saved, and only once git will leave them alone. */
async function keepCredentials(typed: Variables | undefined, options: InitOptions, guide: Guide): Promise<void> {
  const { folder, dataFolder, outside } = options;
  const path = join(folder, ENV_FILE);
  const file = statSync(path, { throwIfNoEntry: false });
  const saved = await readEnvFile(folder);
  if (typed && file?.isDirectory()) {
    throw new UserError(
      `${path} is a folder, so the credentials cannot be saved.`,
      "Rename it, or work in another folder.",
    );
  }
  const holdsSecret = typed || saved.SHOPIFY_CLIENT_SECRET || saved.SHOPIFY_ACCESS_TOKEN;
  if (holdsSecret && (await trackedFiles(new Git(folder, outside), [`/${ENV_FILE}`])).length > 0) {
    throw new UserError(
      `Git tracks ${ENV_FILE}, so the next commit would hold the secret.`,
      `In another terminal, run \`git rm --cached ${ENV_FILE}\`. Replace any secret that was committed before.`,
    );
  }
  await addToGitignore(folder, [ENV_FILE, ...patternsFor(folder, [dataFolder])]);

  const changed = Object.entries(typed ?? {}).filter(([name, value]) => (saved[name] ?? "") !== value);
  if (changed.length === 0) return holdsSecret ? chmod(path, OWNER_ONLY) : undefined;
  await updateEnvFile(folder, Object.fromEntries(changed));
  guide.tell({ kind: "credentials saved" });
}
