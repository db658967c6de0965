import { existsSync, readdirSync } from "node:fs";
import { confirm, isCancel, log, type Option, password, select, text } from "@clack/prompts";
import type { InputFiles } from "../../files/read-files.ts";
import { type Guide, type Published, Stopped } from "../../jobs/init/guide.ts";
import type { ThemeResult } from "../../jobs/theme/install.ts";
import type { RunSummary } from "../../pipeline/summary.ts";
import type { Secret } from "../../shopify/credentials.ts";
import type { UserError } from "../../support/errors.ts";
import { plural } from "../../support/wording.ts";
import { typedPaths } from "../typed-paths.ts";
import { shellPath } from "./command-line.ts";
import { InitScreen } from "./init-screen.ts";
import { ALL_ORDERS_STEPS, APP_STEPS, describePublished, EXPORT_STEPS, THEME_STEPS } from "./init-text.ts";

type Choice<Value> = [value: Value, label: string, hint?: string];

/** The questions of `init`, in a terminal. */
export class TerminalGuide extends InitScreen implements Guide {
  private secretKind: "client" | "token" | undefined;

  async askStore(known: string | undefined, objection: (typed: string) => UserError | undefined): Promise<string> {
    const answer = await this.ask(() =>
      text({
        message: "Which store? Give its myshopify.com address, or paste its admin's URL.",
        placeholder: "your-shop.myshopify.com",
        initialValue: known,
        validate: (typed = "") =>
          objection(typed) && "The address is under Settings > Domains. It is not the shop's own domain.",
      }),
    );
    return answer.trim();
  }

  async askSecret(): Promise<Secret> {
    if (!this.secretKind) this.say(APP_STEPS);
    this.secretKind = await this.choose(
      "What do you have?",
      [
        ["client", "A client id and a secret"],
        ["token", "An access token", "from an older app that was made in the store's admin"],
      ],
      this.secretKind,
    );
    if (this.secretKind === "token") return { accessToken: await this.askHidden("Paste the access token") };
    // The id is hidden too, because the two are easily swapped.
    return {
      clientId: await this.askHidden("Paste the client id"),
      clientSecret: await this.askHidden("Paste the secret"),
    };
  }

  async askAfterRefusal(likelyMistyped: boolean): Promise<"check again" | "type again"> {
    const answer = await this.choose(
      "What now?",
      [
        ["check again", "I have fixed that, so check again"],
        ["type again", "Enter the store and the credentials again"],
        ["stop", "Stop for now"],
      ],
      likelyMistyped ? "type again" : "check again",
    );
    if (answer === "stop") throw new Stopped(true);
    return answer;
  }

  askAboutPublished(published: Published): Promise<"keep" | "sync" | "replace"> {
    this.say(describePublished(published));
    const sync: Choice<"sync">[] =
      published.held && published.state !== "withdrawn"
        ? [["sync", "Bring it up to date", "a sync, which keeps the history"]]
        : [];
    return this.choose<"keep" | "sync" | "replace">(
      "What should happen to that history?",
      [["keep", "Keep it as it is"], ...sync, ["replace", "Start again and replace it", "you see a trial run first"]],
      published.state === "unfinished" ? "sync" : "keep",
    );
  }

  async askOrderSource(): Promise<"exports" | "check again" | "recent"> {
    const source = await this.choose("More orders give better suggestions. Where should the older ones come from?", [
      ["exports", "From export files", "needs no further access"],
      ["check again", "From the store", "shows how to get read_all_orders"],
      ["recent", "Nowhere: use the last 60 days"],
    ]);
    if (source !== "check again") return source;
    this.say(ALL_ORDERS_STEPS);
    return (await this.yesOrNo("Is that done?", true)) ? source : this.askOrderSource();
  }

  async askExports(): Promise<InputFiles> {
    this.say(EXPORT_STEPS);
    const orders = await this.askPaths("The orders export, in one file or several", /^orders_export/, true);
    return {
      orders,
      products: await this.askPaths("The products export, or Enter for none", /^products_export/, false),
    };
  }

  askToPublish({ store, metafields }: RunSummary): Promise<boolean> {
    this.say(
      "Publishing writes metafields, which a theme can then show. Values that it replaces are saved first, and " +
        "`bought-together restore` puts them back. Apps that listen for product changes will notice each product once.",
    );
    return this.yesOrNo(`Publish ${plural(metafields.pending, "metafield")} to ${store}?`, false);
  }

  askToTryAgain(): Promise<boolean> {
    return this.yesOrNo("Try that step again?", true);
  }

  async askTheme(): Promise<string | undefined> {
    this.note(THEME_STEPS);
    return (await this.askPaths("The theme's zip or folder, or Enter to do this later", undefined, false))[0];
  }

  async askThemeOptions({ offerCartPage }: ThemeResult): Promise<{ cartPage: boolean; tagLines: boolean }> {
    const cartPage =
      offerCartPage &&
      (await this.yesOrNo("Shoppers would see no drawer with suggestions. Add them to the cart page?", true));
    this.say(
      "A line that a shopper adds from a suggestion can carry a hidden tag, `_bought_together`. You see it on the " +
        "order, and `bought-together sales` needs it to add up what the suggestions sold.",
    );
    return { cartPage, tagLines: await this.yesOrNo("Tag those lines?", true) };
  }

  askSchedule(): Promise<"github" | "cron" | "later"> {
    return this.choose("A daily sync keeps the suggestions current. Where should it run?", [
      ["github", "On GitHub Actions", "needs a private repository"],
      ["cron", "On this computer, with cron", "it must be on at night"],
      ["later", "Later, or it is scheduled already"],
    ]);
  }

  async askRepository(): Promise<string> {
    const message = "The folder for that repository, or Enter for this one";
    const paths = typedPaths(await this.ask(() => text({ message, placeholder: "." })));
    return paths.join(" ") || ".";
  }

  confirm(question: string): Promise<boolean> {
    this.say(question, log.warn);
    return this.yesOrNo("Are you sure?", false);
  }

  private async askHidden(message: string): Promise<string> {
    const validate = (typed: string = ""): string | undefined =>
      /^\s*[!-~]+\s*$/.test(typed) ? undefined : "Copy it from Shopify. It is one word, with no spaces.";
    return (await this.ask(() => password({ message, validate, clearOnError: true }))).trim();
  }

  /** Files in this folder whose names match are filled in. */
  private async askPaths(message: string, likely: RegExp | undefined, required: boolean): Promise<string[]> {
    const initialValue = readdirSync(".")
      .filter((name) => likely?.test(name))
      .map(shellPath)
      .join(" ");
    const validate = (typed: string | undefined): string | undefined => {
      const paths = typedPaths(typed);
      if (required && paths.length === 0) return "Give a path, or press Ctrl+C and come back when you have the file.";
      return paths.every((path) => existsSync(path)) ? undefined : "There is no such file. Check the path.";
    };
    return typedPaths(await this.ask(() => text({ message, initialValue, validate })));
  }

  private choose<const Value extends string>(
    message: string,
    choices: Choice<Value>[],
    initialValue?: Value,
  ): Promise<Value> {
    const options = choices.map(([value, label, hint]) => ({ value, label, hint }) as Option<Value>);
    return this.ask(() => select({ message, options, initialValue }));
  }

  private yesOrNo(message: string, initialValue: boolean): Promise<boolean> {
    return this.ask(() => confirm({ message, initialValue }));
  }

  private async ask<Answer>(prompt: () => Promise<Answer>): Promise<Exclude<Answer, symbol>> {
    this.rest();
    const answer = await prompt();
    if (isCancel(answer)) throw new Stopped(false);
    return answer as Exclude<Answer, symbol>;
  }
}
