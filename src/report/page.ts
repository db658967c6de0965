import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { ResultKind } from "../storage/result-file.ts";
import { formatDay } from "../support/days.ts";
import { formatDate } from "./format.ts";
import { html, Markup } from "./html.ts";
import { pictureSources } from "./pictures.ts";
import type { Report } from "./report.ts";
import { comparison } from "./sections/comparison.ts";
import { finder } from "./sections/finder.ts";
import { header } from "./sections/header.ts";
import { noHistory } from "./sections/no-history.ts";
import { overview } from "./sections/overview.ts";
import { pairs } from "./sections/pairs.ts";
import { howToSeeSales, sales } from "./sections/sales.ts";

export const REPORT_FILE: ResultKind = {
  name: "report",
  start: "<!doctype html>\n<!-- bought-together report -->\n",
  chooseAnother: "Name another file with --out, such as report.html.",
};

/** The whole report as one page that needs no other file. */
export async function reportPage(report: Report): Promise<string> {
  const [script, styles] = await Promise.all([bundled("browser/main.ts"), bundled("styles/main.css")]);
  const scriptHash = createHash("sha256").update(script).digest("base64");
  const hasSales = (report.sales?.orders.withSuggestion ?? 0) > 0;
  const pictures = pictureSources(report).join(" ");
  const policy = `default-src 'none'; img-src ${pictures}; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  const page = html`<html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <meta name="robots" content="noindex">
      <meta name="referrer" content="no-referrer">
      <link rel="icon" href="data:,">
      <title>Frequently bought together${report.shopName && `: ${report.shopName}`}</title>
      <style>${new Markup(styles)}</style>
    </head>
    <body>
      ${header(report)}
      <nav aria-label="Sections">
        ${hasSales && html`<a href="#sales">Sales</a>`}<a href="#overview">Orders</a>
        <a href="#comparison">Prediction</a><a href="#finder">Finder</a><a href="#pairs">Top pairs</a><a href="#no-history">No history</a>
      </nav>
      <main>
        ${hasSales && report.sales && sales(report.sales, report)}
        ${overview(report)}${comparison(report.evaluation)}${finder(report)}${pairs(report)}${noHistory(report)}
        ${!hasSales && howToSeeSales(report.sales)}
      </main>
      <footer>Suggestions as of ${formatDate(formatDay(report.savedAt, report.timeZone))}. Dates are in
        ${report.timeZone ?? "UTC"} time. This page holds no customer details, and makes no network request unless you
        ask for pictures.</footer>
      <script>${new Markup(script)}</script>
    </body>
  </html>`;
  return `${REPORT_FILE.start}${page.source}\n`;
}

async function bundled(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(entry, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    // A tsconfig.json above the installed package is not ours.
    tsconfigRaw: {},
    target: ["chrome105", "firefox121", "safari16"],
  });
  return outputFiles[0].text;
}
