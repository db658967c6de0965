// npm run bench -- --help. docs/performance.md explains the method.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { Argument, Command } from "commander";
import { positiveInteger } from "../../src/cli/options.ts";
import { formatNumber } from "../../src/support/wording.ts";
import { type StoreFiles, type StoreSize, writeExports, writeNarrowExports, writeTables } from "./generate.ts";
import { type Measurement, typical } from "./measure.ts";
import { OURS, printHeading, printRatio, printRow, printTarget } from "./print.ts";
import { type Peer, Programs } from "./programs.ts";

type Results = Record<string, Measurement>;
type Flags = Record<"orders" | "products" | "tableOrders" | "tableProducts" | "storeOrders" | "runs", number>;

const NARROW_CATALOG = 500;

const program = new Command("npm run bench --")
  .addArgument(
    new Argument("[parts...]", "what to measure (default: all)").choices([
      "small",
      "large",
      "narrow",
      "tables",
      "store",
    ]),
  )
  .option(
    "--orders <count>",
    "orders in the small export; the large and the narrow have ten times as many",
    positiveInteger,
    200_000,
  )
  .option("--products <count>", "products in the exports and the fake store", positiveInteger, 5000)
  .option("--table-orders <count>", "orders in the plain tables", positiveInteger, 10_000_000)
  .option("--table-products <count>", "products in the plain tables", positiveInteger, 100_000)
  .option("--store-orders <count>", "orders in the fake store", positiveInteger, 100_000)
  .option("--runs <count>", "runs of each program on an export", positiveInteger, 3)
  .parse();
const flags = program.opts<Flags>();
const wants = (part: string): boolean => program.args.length === 0 || program.args.includes(part);
const programs = new Programs();

function generate(write: typeof writeExports, size: StoreSize, form: string): StoreFiles {
  const files = write(programs.folder, size);
  printHeading(size, `as ${form} (${formatNumber(Math.round(statSync(files.orders).size / 1e6))} MB)`);
  return files;
}

const backfill = ({ orders, products }: StoreFiles): Promise<Measurement> =>
  programs.backfill(["--orders", orders, "--products", products]);

const wideExport = (orders: number): StoreFiles =>
  generate(writeExports, { orders, products: flags.products }, "an export with many pairs");

async function compare(files: StoreFiles, peers: Peer[]): Promise<Results> {
  const runs: Record<string, Measurement[]> = Object.fromEntries([OURS, ...peers].map((name) => [name, []]));
  // The programs take turns, so that a busy moment does not fall on one of them alone.
  for (let round = 0; round < flags.runs; round++) {
    runs[OURS].push(await backfill(files));
    for (const peer of peers) runs[peer].push(await programs.peer(peer, files.orders));
  }
  const results = Object.fromEntries(Object.entries(runs).map(([name, measured]) => [name, typical(measured)]));
  for (const [name, result] of Object.entries(results)) printRow(name, result);
  console.log(`  Each counted ${await programs.agreedCounts(peers)}.`);
  return results;
}

async function benchSmall(): Promise<Measurement> {
  const {
    [OURS]: ours,
    duckdb,
    "plain-script": plain,
  } = await compare(wideExport(flags.orders), ["duckdb", "plain-script"]);
  printTarget("Times as fast as the plain script", plain.seconds / ours.seconds, "at least", 4);
  printRatio("Times DuckDB's time", ours.seconds / duckdb.seconds);
  return ours;
}

async function benchLarge(small: Measurement | undefined): Promise<void> {
  const { [OURS]: ours, duckdb } = await compare(wideExport(flags.orders * 10), ["duckdb"]);
  printTarget("Times DuckDB's time", ours.seconds / duckdb.seconds, "at most", 1);
  printTarget("Peak megabytes", ours.megabytes, "under", 600);
  if (small) printTarget("Times the small export's time", ours.seconds / small.seconds, "at most", 11);
}

async function benchNarrow(): Promise<void> {
  const size = { orders: flags.orders * 10, products: NARROW_CATALOG };
  const files = generate(writeNarrowExports, size, "an export with few pairs");
  const { [OURS]: ours, duckdb } = await compare(files, ["duckdb"]);
  printTarget("Times DuckDB's time", ours.seconds / duckdb.seconds, "at most", 1.5);
  printTarget("Peak megabytes", ours.megabytes, "under", 600);
}

async function benchTables(): Promise<void> {
  const size = { orders: flags.tableOrders, products: flags.tableProducts };
  const ours = await backfill(generate(writeTables, size, "plain tables"));
  printRow(OURS, ours);
  printRow("bought-together suggest", await programs.command(["suggest", "1", "2"]));
  printTarget("Minutes", ours.seconds / 60, "under", 10);
  printTarget("Peak gigabytes", ours.megabytes / 1024, "under", 4);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
const small = wants("small") ? await benchSmall() : undefined;
if (wants("large")) await benchLarge(small);
if (wants("narrow")) await benchNarrow();
if (wants("tables")) await benchTables();
if (wants("store")) {
  const { benchStore } = await import("./store.ts");
  await benchStore(programs, { orders: flags.storeOrders, products: flags.products });
}
