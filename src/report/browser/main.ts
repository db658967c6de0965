// The report's script. It is bundled into the page when the report is written.
import { plural } from "../../support/wording.ts";
import { answerFor } from "./answer.ts";
import { products } from "./data.ts";
import { byId, element } from "./elements.ts";
import { restRulePanel } from "./rule-panel.ts";
import { createSearch } from "./search.ts";

const MOST_MATCHES = 100;
const ARROW_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

const search = createSearch(products);
const query = byId<HTMLInputElement>("query");
const list = byId("matches");
const answer = byId("answer");
const showPictures = document.querySelector<HTMLInputElement>("#show-pictures");
let matches: number[] = [];
let chosen: number | undefined;

/** Lists what fits the query, and chooses the best match unless another product is `wanted`. */
function listMatches(wanted?: number): void {
  const found = search(query.value);
  matches = found.slice(0, MOST_MATCHES);
  if (wanted !== undefined && !matches.includes(wanted)) matches.splice(-1, 1, wanted);
  byId("match-count").textContent =
    found.length > matches.length
      ? `${matches.length} of ${plural(found.length, "product")}. Type to find others.`
      : plural(found.length, "product");
  list.replaceChildren(...matches.map(option));
  query.setAttribute("aria-expanded", String(matches.length > 0));
  choose(wanted ?? matches[0]);
}

function option(position: number): HTMLElement {
  const { title, orders } = products[position];
  return element(
    "li",
    { role: "option", id: `match-${position}`, "data-match": String(position), "aria-selected": "false" },
    element("bdi", {}, title),
    element("span", { class: "note" }, plural(orders, "order")),
  );
}

function choose(position: number | undefined): void {
  chosen = position;
  restRulePanel();
  list.querySelector('[aria-selected="true"]')?.setAttribute("aria-selected", "false");
  if (position === undefined) {
    query.removeAttribute("aria-activedescendant");
    answer.replaceChildren(element("p", { class: "nothing" }, "No product fits. Try fewer words."));
    return;
  }
  const row = byId(`match-${position}`);
  row.setAttribute("aria-selected", "true");
  query.setAttribute("aria-activedescendant", row.id);
  // scrollIntoView would move the whole page too.
  const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, lowest));
  answer.replaceChildren(...answerFor(position, showPictures?.checked ?? false));
}

function followArrow(event: KeyboardEvent): void {
  const step = ARROW_STEPS[event.key];
  if (!step || chosen === undefined || event.isComposing) return;
  event.preventDefault();
  choose(matches[matches.indexOf(chosen) + step] ?? chosen);
}

function followClick(event: MouseEvent): void {
  const clicked = (event.target as Element).closest<HTMLElement>("[data-match], [data-product]");
  if (!clicked) return;
  const { match, product } = clicked.dataset;
  if (match !== undefined) {
    choose(Number(match));
    return;
  }
  event.preventDefault();
  query.value = "";
  listMatches(Number(product));
  answer.focus({ preventScroll: true });
  answer.scrollIntoView({ block: "nearest" });
  // An answer taller than the screen would show only its end.
  answer.firstElementChild?.scrollIntoView({ block: "nearest" });
}

query.addEventListener("input", (): void => listMatches());
query.addEventListener("keydown", followArrow);
list.addEventListener("keydown", followArrow);
showPictures?.addEventListener("change", (): void => choose(chosen));
document.addEventListener("click", followClick);
byId("finder-waiting").remove();
byId("finder-frame").hidden = false;
listMatches();
