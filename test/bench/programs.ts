// Runs the command and its peers, in a folder that lasts as long as the benchmark.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { digestCounts, type Measurement, measure } from "./measure.ts";

export type Peer = "duckdb" | "plain-script" | "paging-script";
type Environment = Record<string, string>;

const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export class Programs {
  readonly folder: string;

  constructor() {
    // Inside the project, so that the peers find its packages.
    mkdirSync(inProject(".cache"), { recursive: true });
    this.folder = mkdtempSync(inProject(".cache/bench-"));
    process.on("exit", () => rmSync(this.folder, { recursive: true, force: true }));
    process.on("SIGINT", () => process.exit(130));
  }

  command(words: string[], env?: Environment): Promise<Measurement> {
    return measure([inProject("bin/bought-together.js"), ...words, "--data", "data"], this.folder, env);
  }

  backfill(words: string[], env?: Environment): Promise<Measurement> {
    rmSync(join(this.folder, "data"), { recursive: true, force: true });
    return this.command(["backfill", ...words], env);
  }

  /** Compiled first, so that a peer does not pay for loading TypeScript as the command does. */
  peer(peer: Peer, source: string, env?: Environment): Promise<Measurement> {
    const outfile = join(this.folder, `${peer}.mjs`);
    buildSync({ entryPoints: [inProject(`test/bench/peers/${peer}.ts`)], outfile });
    return measure([outfile, source, `${peer}.json`], this.folder, env);
  }

  /** Sums up the last backfill's counts. Throws if a peer's differ, because it then did other work. */
  async agreedCounts(peers: Peer[]): Promise<string> {
    const ours = await digestCounts(join(this.folder, "data", "bought_together.json"));
    for (const peer of peers) {
      const theirs = await digestCounts(join(this.folder, `${peer}.json`));
      if (theirs !== ours) throw new Error(`The command counted ${ours}, but ${peer} counted ${theirs}.`);
    }
    return ours;
  }
}
