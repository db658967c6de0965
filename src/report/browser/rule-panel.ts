// The Pin and Block buttons, and the panel with the rules to copy.
import { MOST_PINS } from "../../core/shared/metafields.ts";
import { products, rules } from "./data.ts";
import { DraftRules, RULE_KINDS, type RuleKind } from "./draft-rules.ts";
import { byId, element } from "./elements.ts";

const LABELS: Record<RuleKind, string> = { pin: "Pin", block: "Block" };

const draft = new DraftRules(rules);
const panel = byId("rules");
const text = byId("rules-text");
const copyButton = byId("copy-rules");
const draftText = (): string => draft.text(text.dataset.wholeFile === "true");
const unchanged = draftText();

const nameOf = (position: number): string => products[position].handle ?? products[position].id;

export function ruleButtons(inCart: number, suggested: number, isPinned: boolean): HTMLElement {
  const holds = (kind: RuleKind): boolean => draft.partners(kind, nameOf(inCart)).includes(nameOf(suggested));
  // A pin that names the product in another way, or a full list, can only be changed in the file.
  const canPin = holds("pin") || (!isPinned && draft.partners("pin", nameOf(inCart)).length < MOST_PINS);
  const buttons = RULE_KINDS.filter((kind) => kind !== "pin" || canPin).map((kind) => {
    const label = `${LABELS[kind]} ${products[suggested].title}`;
    return { kind, button: element("button", { type: "button", class: kind, "aria-label": label }, LABELS[kind]) };
  });
  const group = element("div", { class: "rule-buttons" }, ...buttons.map(({ button }) => button));
  const showState = (): void => {
    for (const { kind, button } of buttons) button.setAttribute("aria-pressed", String(holds(kind)));
  };
  for (const { kind, button } of buttons) {
    button.addEventListener("click", (): void => {
      draft.toggle(kind, nameOf(inCart), nameOf(suggested));
      showState();
      showPanelAfter(group);
    });
  }
  showState();
  return group;
}

/** Between products, the panel waits under the finder. */
export const restRulePanel = (): void => byId("finder-frame").append(panel);

function showPanelAfter(buttons: HTMLElement): void {
  const { top } = buttons.getBoundingClientRect();
  text.textContent = draftText();
  panel.hidden = text.textContent === unchanged;
  copyButton.textContent = "Copy";
  buttons.after(panel);
  // The panel may have left a row above, and the button must stay under the pointer.
  scrollBy(0, buttons.getBoundingClientRect().top - top);
}

copyButton.addEventListener("click", async (): Promise<void> => {
  try {
    await navigator.clipboard.writeText(`${draftText()}\n`);
    copyButton.textContent = "Copied";
  } catch {
    // A page served over plain http has no clipboard.
    getSelection()?.selectAllChildren(text);
    copyButton.textContent = "Selected: copy it yourself";
  }
});
