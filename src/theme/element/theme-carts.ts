// How each family of themes is made to show a changed cart. Forks change the name, so a theme is known by its markup.
import type { Cart, Line, Sections } from "./cart-api.ts";
import { type CartChange, horizonDetail, horizonEvents, SOURCE } from "./standard-cart.ts";
import { pause } from "./wait.ts";

export interface Redraw extends CartChange {
  lines: Line[];
  /** Whether to open the drawer too. */
  open: boolean;
}

/** A drawer, with the methods that one family or another gives it. */
interface Drawer extends HTMLElement {
  getSectionsToRender?(): { id: string; section?: string }[];
  renderContents?(response: { sections: Sections }): unknown;
  onCartDrawerUpdate?(): void;
  getCart?(): void;
  open?(): void;
  show?(): void;
}

interface Family {
  /** A selector for an element that holds the cart's lines and outlives a redraw. */
  drawer: string;
  /** Tells the family from others that use the same selector. */
  fits?(drawer: Drawer): unknown;
  /** The sections that it wants rendered with the add. */
  sectionIds?(drawer: Drawer): string[];
  /** It redraws its cart page too. Elsewhere that page would stay behind, and send changes to the wrong lines. */
  redrawsCartPage?: true;
  redraw(change: Redraw, drawer: Drawer): unknown;
}

export interface ThemeCart {
  root: HTMLElement;
  sectionIds: string[];
  redraw(change: Redraw): Promise<void>;
}

const page = globalThis as {
  publish?(topic: string, data: object): void;
  cart?: { getCart?(): void; openCartDrawer?(): void };
  trapFocus?(container: Element): void;
  theme?: {
    pubsub?: { publish(topic: string, data: object): void };
    updateCartSummaries?(open: boolean): void;
  };
  Shopify?: { onCartUpdate?(cart: Cart): unknown };
};

/** Some themes listen on the html element and some on the document. This reaches both. */
function send(name: string, detail: object = {}, target: Element = document.documentElement): void {
  target.dispatchEvent(new CustomEvent(name, { bubbles: true, detail }));
}

/** The parts of the page answer this event with the ids of their sections. */
function askForSections(eventName: string): string[] {
  const sections: string[] = [];
  send(eventName, { sections });
  return sections;
}

const sectionsOfImpact = (): string[] => askForSections("cart:prepare-bundled-sections");
const sectionsOfConcept = (): string[] => askForSections("cart:bundled-sections");

async function redrawDawn({ lines, cart, sections, open }: Redraw, drawer: Drawer): Promise<void> {
  const openDrawer = drawer.open;
  // renderContents ends by opening the drawer, a moment later.
  if (!open) drawer.open = (): void => {};
  try {
    drawer.classList.toggle("is-empty", cart.item_count === 0);
    await drawer.renderContents?.({ sections });
    await pause();
  } finally {
    drawer.open = openDrawer;
  }
  // The old trap knows only the controls that have just been replaced.
  if (drawer.classList.contains("active")) page.trapFocus?.(drawer.querySelector("#CartDrawer") ?? drawer);
  // With this source the page's other components follow, and the drawer does not render a second time.
  try {
    page.publish?.("cart-update", { source: "cart-items", cartData: cart, variantId: lines[0].id });
  } catch {
    // A fork's listener may expect other fields. The drawer is right by now, so that is no reason to reload.
  }
}

async function redrawHorizon(change: Redraw, lines: Drawer): Promise<void> {
  // Version 4 has already been told by the standard event.
  if (!(await horizonEvents())) {
    send("cart:update", { resource: change.cart, sourceId: SOURCE, data: horizonDetail(change) });
  }
  if (change.open) (lines.closest<Drawer>("theme-drawer") ?? lines.closest<Drawer>("cart-drawer-component"))?.open?.();
}

const LIKE_DAWN: Omit<Family, "drawer"> = {
  fits: (drawer) => drawer.renderContents && drawer.getSectionsToRender,
  sectionIds: (drawer) => drawer.getSectionsToRender?.().map(({ id, section }) => section ?? id) ?? [],
  redraw: redrawDawn,
};

const FAMILIES: Family[] = [
  {
    // Dawn, and themes that offer its two methods, such as Enterprise
    drawer: "cart-drawer",
    ...LIKE_DAWN,
  },
  {
    // Be Yours. `cart:refresh` would leave the count in its bar for phones behind.
    drawer: "cart-drawer mini-cart",
    ...LIKE_DAWN,
  },
  {
    // Horizon
    drawer: "cart-items-component[data-section-id]",
    sectionIds: () =>
      [...document.querySelectorAll<HTMLElement>("cart-items-component")].flatMap(
        ({ dataset }) => dataset.sectionId ?? [],
      ),
    redrawsCartPage: true,
    redraw: redrawHorizon,
  },
  {
    // Impact, and Prestige from version 7. `cart:refresh` would leave Impact's count behind.
    drawer: "cart-drawer",
    fits: () => sectionsOfImpact().length,
    sectionIds: sectionsOfImpact,
    redraw({ cart, sections, open }, drawer) {
      // "variant:add" spares Impact a delay, but makes Prestige open.
      const baseEvent = open || drawer.hasAttribute("open") ? "variant:add" : SOURCE;
      send("cart:change", { baseEvent, cart: { ...cart, sections } });
      if (open && !drawer.hasAttribute("open")) drawer.show?.();
    },
  },
  {
    // Concept
    drawer: "cart-drawer",
    fits: () => page.theme?.pubsub && sectionsOfConcept().length,
    sectionIds: sectionsOfConcept,
    redraw({ cart, sections, open }, drawer) {
      page.theme?.pubsub?.publish("cartUpdate", { source: SOURCE, cart: { ...cart, sections } });
      if (open) drawer.show?.();
    },
  },
  {
    // Focal
    drawer: "cart-drawer[section]",
    redraw({ cart, open }) {
      send("cart:updated", { cart });
      send("cart:refresh", { cart, openMiniCart: open });
    },
  },
  {
    // Broadcast
    drawer: ".drawer--cart",
    fits: (drawer) => drawer.querySelector("[data-items-holder]"),
    redraw({ open }, drawer) {
      if (open) send("theme:cart-drawer:show", {}, drawer);
      if (open) page.cart?.openCartDrawer?.();
      // Version 5 has only methods, which the page's `cart` holds at first, and later the lines.
      const lines = document.querySelector<Drawer>("cart-items") ?? page.cart;
      if (lines?.getCart) lines.getCart();
      else send("theme:cart:refresh");
    },
  },
  {
    // Impulse, Motion and Expanse
    drawer: "#CartDrawerForm, #HeaderCart",
    fits: (drawer) => drawer.querySelector("[data-products]"),
    redraw({ open }) {
      send("cart:build");
      if (open) send("cart:open");
    },
  },
  {
    // Prestige up to version 5. It adds the quantity to its own count, and always opens.
    drawer: "#sidebar-cart[data-section-type=cart]",
    redraw: ({ added, lines }) =>
      send("product:added", { quantity: added ? lines.reduce((sum, { quantity }) => sum + quantity, 0) : 0 }),
  },
  {
    // Warehouse
    drawer: "form#mini-cart.mini-cart",
    redraw: ({ open }) => send(open ? "product:added" : "cart:refresh", { quantity: 0 }),
  },
  {
    // Symmetry from version 7
    drawer: "cart-drawer cart-form.cart-drawer",
    redraw({ cart, open }) {
      send("on:cart:change", { cart });
      if (open) send("dispatch:cart-drawer:open");
    },
  },
  {
    // Symmetry 6
    drawer: "cart-form.cart-drawer",
    redraw: ({ open }) => send("theme:cartchanged", { openDrawer: open }),
  },
  {
    // Pipeline
    drawer: "[data-drawer=drawer-cart]",
    redraw({ cart, open }, drawer) {
      send("theme:cart:change", { cart });
      send("theme:cart:reload");
      if (open) drawer.dispatchEvent(new Event("theme:drawer:open"));
    },
  },
  {
    // Kalles
    drawer: "#t4s-mini_cart",
    redraw: ({ open }) => send(open ? "cart:refresh:opend" : "cart:refresh"),
  },
  {
    // Minimog 5
    drawer: "m-cart-drawer",
    redraw({ open }, drawer) {
      drawer.onCartDrawerUpdate?.();
      if (open) drawer.open?.();
    },
  },
  {
    // Minimog 3. It always opens.
    drawer: ".scd__wrapper",
    redraw: ({ cart }) => page.Shopify?.onCartUpdate?.(cart),
  },
  {
    // Canopy
    drawer: "[data-section-type=cart-drawer]",
    fits: () => page.theme?.updateCartSummaries,
    redraw: ({ open }) => page.theme?.updateCartSummaries?.(open),
  },
];

/** The first family whose drawer `find` gives, around an element or anywhere on the page. */
export function findThemeCart(find: (selector: string) => Drawer | null, onCartPage: boolean): ThemeCart | undefined {
  for (const family of FAMILIES) {
    const root = find(family.drawer);
    if (!root || (onCartPage && !family.redrawsCartPage) || (family.fits && !family.fits(root))) continue;
    const sectionIds = [...new Set(family.sectionIds?.(root))];
    return {
      root,
      sectionIds,
      async redraw(change: Redraw): Promise<void> {
        if (!sectionIds.every((id) => change.sections[id])) throw new Error("A section is missing");
        await family.redraw(change, root);
      },
    };
  }
  return undefined;
}
