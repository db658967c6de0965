// The preview's own cart. It offers Dawn's two methods, so our element adds and refreshes as it does there.
import { placeholderImage } from "../placeholder-image.ts";

const SECTION_IDS = ["cart-drawer", "cart-count"];

function renderContents({ sections }: { sections: Record<string, string | null> }): void {
  for (const id of SECTION_IDS) {
    const target = document.getElementById(id);
    if (target) target.innerHTML = sections[id] ?? "";
  }
  setOpen(true);
}

function setOpen(open: boolean): void {
  document.body.classList.toggle("cart-open", open);
  document.querySelector<HTMLElement>(open ? "cart-drawer" : "[data-open]")?.focus();
}

async function changeCart(action: string, request: object): Promise<void> {
  const response = await fetch(`/cart/${action}.js`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...request, sections: SECTION_IDS.join() }),
  }).catch(() => undefined);
  if (!response?.ok) {
    alert("The preview has stopped or started again. Check the terminal, then reload this page.");
    return;
  }
  renderContents(await response.json());
}

/** An old export may name pictures that are gone, and the merchant may be offline. */
function replaceIfBroken(image: EventTarget | null): void {
  if (!(image instanceof HTMLImageElement) || !image.complete || image.naturalWidth > 0) return;
  const title = image.closest("li, .line, .product")?.querySelector("h2, h3, [class$=__title]")?.textContent;
  if (!image.src.startsWith("data:")) image.src = placeholderImage(title ?? "");
}

for (const image of document.images) replaceIfBroken(image);
document.addEventListener("error", ({ target }) => replaceIfBroken(target), { capture: true });

Object.assign(document.querySelector("cart-drawer") ?? {}, {
  renderContents,
  getSectionsToRender: (): { id: string }[] => SECTION_IDS.map((id) => ({ id })),
});

document.addEventListener("click", ({ target }) => {
  const { add, line, quantity, open } = (target as Element).closest("button")?.dataset ?? {};
  if (add) changeCart("add", { items: [{ id: add, quantity: 1 }] });
  if (line) changeCart("change", { line: Number(line), quantity: Number(quantity) });
  if (open) setOpen(open === "true");
});
document.querySelector<HTMLFormElement>(".product form")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(event.target as HTMLFormElement);
  changeCart("add", { items: [{ id: fields.get("id"), quantity: Number(fields.get("quantity")) }] });
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
