// What `init` says, with or without a terminal.
import type { News, Published } from "../../jobs/init/guide.ts";
import type { InitResult } from "../../jobs/init/init.ts";
import { ACCESS_REQUESTS } from "../../shopify/failures.ts";
import { formatDay } from "../../support/days.ts";
import { plural } from "../../support/wording.ts";
import { describeRun } from "./run-summary.ts";
import { describeCrontab, describeGithubSchedule } from "./schedule-steps.ts";
import { describeResult } from "./theme-result.ts";

export const APP_STEPS = `The store lets this command in through an app of your own, which is free.
1. Open https://dev.shopify.com/dashboard as the store's owner, and create an app.
2. Under Versions, choose the scopes read_orders and write_products, and release the version.
3. Under Settings > Access requests, switch on "Protected customer data" (level 1 is enough) and "Bulk queries".
4. Install the app on the store.
5. Keep the app's Settings open. They show its client id and its secret.`;

export const EXPORT_STEPS = `In the store's admin, choose Orders > Export > All orders, and Products > Export > All products.
Shopify sends large exports by e-mail. Drag the files into this window, or type their paths. A zip is fine as it is.`;

export const ALL_ORDERS_STEPS = `To let the app read the older orders itself:
1. Request "Read all orders" under ${ACCESS_REQUESTS}.
2. Add the scope read_all_orders in a new version of the app, and release it.
3. Approve the change in the store's admin.`;

export const THEME_STEPS = `Now the theme. Under Online Store > Themes, choose "Download theme file", and Shopify e-mails you a zip.
A zip gets a new one beside it. A folder from \`shopify theme pull\` is edited in place. Your live theme is not touched.`;

export function describeNews(news: News): string {
  switch (news.kind) {
    case "connected":
      return `Connected to ${news.store.name} (${news.store.domain}).`;
    case "credentials saved":
      return "Saved the credentials in .env, which only you can read and git ignores.";
    case "order access":
      return news.allOrders
        ? "The app can read all orders."
        : "The app can read orders, but only those of the last 60 days: it lacks read_all_orders.";
    case "trial":
      return ["A trial run, which wrote nothing to the store:", describeRun(news.summary), news.evaluation?.verdict]
        .filter(Boolean)
        .join("\n\n");
    case "published": {
      const { store, orders, metafields } = news.summary;
      const refused =
        metafields.refused > 0 ? `, and ${metafields.refused} refused, which the next sync tries again` : "";
      return `Published to ${store} from ${plural(orders.counted, "order")}: ${plural(metafields.written, "metafield")} written${refused}.`;
    }
    case "theme":
      if (news.result.steps.length > 0) return "The theme needs some steps by hand. They follow at the end.";
      return news.result.changes.length > 0
        ? "The theme is ready to upload. The details follow at the end."
        : "The theme has the suggestions already.";
    case "problem":
      return `${news.error.message}\n${news.error.nextStep}`;
  }
}

const STATES: Record<Published["state"], string> = {
  live: "It has been published.",
  unfinished: "Its last run did not finish.",
  withdrawn: "It was published once, but the store no longer holds it.",
};

export function describePublished({ held, state }: Published): string {
  if (!held) {
    return (
      "This store already has suggestions, which were published from another data folder. To carry on with that one, " +
      "name it with --data, or fetch it with `bought-together schedule pull`."
    );
  }
  const day = formatDay(Date.parse(held.savedAt), held.timeZone);
  return `The data folder holds a history of ${plural(held.orders.read, "order")}, saved on ${day}. ${STATES[state]}`;
}

/** `command` gives a whole command line to copy, and `withData` one that names the data folder too. */
export interface CommandLines {
  command(words: string): string;
  withData(words: string): string;
}

const table = (rows: [purpose: string, command: string][]): string =>
  rows.map(([purpose, command]) => `${purpose}:\n  ${command}`).join("\n");

export function describeNextSteps(result: InitResult, { command, withData }: CommandLines): string {
  const { history, theme, github, cron } = result;
  if (history === "not published") {
    return table([
      ["See all the suggestions as a web page", withData("report")],
      ["Try them in a cart drawer on this computer", withData("theme preview")],
      ["Come back and publish", withData("init")],
    ]);
  }
  const rows: [string, string][] = [];
  if (!theme) rows.push(["Add the suggestions to your theme", command("theme install THEME.zip")]);
  if (!github && !cron && history !== "kept elsewhere") {
    rows.push(["Keep them current with a daily sync", withData("schedule github")]);
  }
  rows.push(["Count each order at once with Shopify Flow, if you like", command("flow")]);
  if (history !== "kept elsewhere") rows.push(["Check the set-up at any time", withData("doctor")]);
  return [
    theme && describeResult(theme, { unchanged: "Already installed and up to date." }),
    github && describeGithubSchedule(github),
    cron && describeCrontab(cron),
    table(rows),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function describeUnattendedEnd(published: Published | undefined, { withData }: CommandLines): string {
  const state = published ? describePublished(published) : "The store is ready.";
  const next =
    !published || published.state === "withdrawn"
      ? `To publish, run \`${withData("backfill")}\`.`
      : published.held && `To bring it up to date, run \`${withData("sync")}\`.`;
  return [state, "With no terminal, init asks nothing and writes nothing to the store.", next]
    .filter(Boolean)
    .join("\n");
}
