// What `init` needs from whoever talks to the merchant. The words themselves are the command line's.
import type { Evaluation } from "../../core/evaluation/evaluation.ts";
import type { InputFiles } from "../../files/read-files.ts";
import type { RunSummary } from "../../pipeline/summary.ts";
import type { Store } from "../../shopify/connect.ts";
import type { Secret } from "../../shopify/credentials.ts";
import type { SnapshotInfo } from "../../storage/manifest.ts";
import type { UserError } from "../../support/errors.ts";
import type { Outside } from "../../support/outside.ts";
import type { Progress } from "../../support/progress.ts";
import type { ThemeResult } from "../theme/install.ts";

/** What happened, for the merchant to read. */
export type News =
  | { kind: "connected"; store: Store }
  | { kind: "credentials saved" }
  | { kind: "order access"; allOrders: boolean }
  | { kind: "trial"; summary: RunSummary; evaluation: Evaluation | undefined }
  | { kind: "published"; summary: RunSummary }
  | { kind: "theme"; result: ThemeResult }
  | { kind: "problem"; error: UserError };

export interface Reporter extends Progress {
  tell(news: News): void;
}

/** Suggestions that were published before this run. */
export interface Published {
  /** Missing if they came from another data folder. */
  held: SnapshotInfo | undefined;
  /** "unfinished": the folder's last run failed or was cut short. "withdrawn": the store has been restored since. */
  state: "live" | "unfinished" | "withdrawn";
}

export interface Guide extends Reporter {
  /** `objection` says what is wrong with a typed name, if anything is. */
  askStore(known: string | undefined, objection: (typed: string) => UserError | undefined): Promise<string>;
  askSecret(): Promise<Secret>;
  /** Waits while the merchant mends what stands in the way. */
  askAfterRefusal(likelyMistyped: boolean): Promise<"check again" | "type again">;
  askAboutPublished(published: Published): Promise<"keep" | "sync" | "replace">;
  askOrderSource(): Promise<"exports" | "check again" | "recent">;
  askExports(): Promise<InputFiles>;
  askToPublish(summary: RunSummary): Promise<boolean>;
  askToTryAgain(): Promise<boolean>;
  /** Gives nothing if the theme is left for later. */
  askTheme(): Promise<string | undefined>;
  askThemeOptions(result: ThemeResult): Promise<{ cartPage: boolean; tagLines: boolean }>;
  askSchedule(): Promise<"github" | "cron" | "later">;
  askRepository(): Promise<string>;
  /** A job's own question before something drastic. */
  confirm(question: string): Promise<boolean>;
}

export interface InitOptions {
  /** Where .env goes. */
  folder: string;
  dataFolder: string;
  settingsFile?: string;
  outside: Outside;
}

/** The merchant left. `blocked` says that something stood in the way. */
export class Stopped extends Error {
  readonly blocked: boolean;

  constructor(blocked: boolean) {
    super("The set-up was stopped.");
    this.blocked = blocked;
  }
}
