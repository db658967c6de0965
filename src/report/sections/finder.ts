import { basename } from "node:path";
import { SETTINGS_FILE } from "../../storage/settings-file.ts";
import { type FinderData, finderData } from "../finder-data.ts";
import { embeddedJson, html, type Markup } from "../html.ts";
import type { Report } from "../report.ts";

/** The frame and the data. `browser/main.ts` fills it in and shows it. */
export function finder(report: Report): Markup {
  const data = finderData(report);
  return html`<section id="finder"><h2>What each product suggests</h2>
    <p class="intro">Choose a product to see what the drawer shows when it is alone in the cart, and why.
      <b>Pin</b> gives you the rule that puts a suggestion first, and <b>Block</b> the rule that removes it.</p>
    <p class="card empty" id="finder-waiting">The finder needs JavaScript. Open this file in a web browser.</p>
    <div id="finder-frame" hidden>
      ${pictureSwitch(data)}
      <div class="card finder">
        <div class="search">
          <label for="query">Find a product</label>
          <input id="query" type="search" role="combobox" aria-controls="matches" aria-expanded="true"
            aria-autocomplete="list" aria-describedby="match-count" placeholder="Title, type, handle or id"
            autocomplete="off" spellcheck="false">
          <p class="note" id="match-count" role="status"></p>
          <ul id="matches" role="listbox" aria-label="Matching products" tabindex="-1"></ul>
        </div>
        <div class="answer" id="answer" tabindex="-1" aria-live="polite"></div>
      </div>
      ${rulePanel(report.settings.file)}
    </div>
    <script type="application/json" id="finder-data">${embeddedJson(data)}</script>
  </section>`;
}

/** Without autocomplete="off", a browser would tick the box again on reload, and load pictures unasked. */
function pictureSwitch({ products }: FinderData): Markup | false {
  const pictures = products.flatMap(({ picture }) => picture ?? []);
  const areOnline = pictures.some((picture) => picture.startsWith("https:"));
  return (
    pictures.length > 0 &&
    html`<label class="show-pictures"><input type="checkbox" id="show-pictures" autocomplete="off"> Show pictures
      ${areOnline && html`<span class="note">They are loaded from the internet.</span>`}</label>`
  );
}

function rulePanel(settingsFile: string | undefined): Markup {
  const step = settingsFile
    ? html`In <code>${basename(settingsFile)}</code>, put these after the first <code>{</code>, and delete any old
      <code>pin</code> and <code>block</code>. The rules that it had when this page was written are included.`
    : html`Save this as <code>${SETTINGS_FILE}</code>, in the folder where you run the command. If you already
      have such a file, add the rules to it instead.`;
  return html`<div class="rules" id="rules" hidden>
    <div class="rules-head"><b>Your rules</b><button type="button" id="copy-rules">Copy</button></div>
    <pre id="rules-text" data-whole-file="${String(!settingsFile)}"></pre>
    <p class="note">${step} The drawer changes with the next <code>sync</code> or <code>backfill</code>.</p>
  </div>`;
}
