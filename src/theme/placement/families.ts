// What is known of each family of themes. Shops rename their themes, so a family is told by its markup.
import type { Element } from "../structure/html.ts";

/** Selectors here are an element's name, `#id`, `.class` or `[attribute]`. In a list, any one will do. */
export interface Family {
  name: string;
  /** An element around the drawer's lines. */
  landmark: string[];
  /** A word in the theme's code, where the landmark is too common to tell the family. */
  sign?: string;
  /** For a drawer that is sent empty and filled by a request: the element on every page that takes the lines. */
  holder?: string;
  /** The only part that the theme draws again when the cart changes. The whole drawer, if left out. */
  refreshed?: string[];
  /** Where the tag goes, if not straight after the lines. */
  put?: "atLandmarksEnd" | "afterLandmark" | "inLandmarksFile";
  /** The tag goes into an element with this attribute, which must be on the page even with an empty cart. */
  wrapper?: string;
  /** Cart types with no drawer, besides "page". */
  typesWithoutDrawer?: string[];
  /** Liquid draws the lines once, and JavaScript from then on. */
  isRedrawnByScript?: boolean;
}

export const FAMILIES: Family[] = [
  {
    name: "Dawn",
    landmark: ["cart-drawer-items"],
    refreshed: ["cart-drawer-items", ".cart-drawer__footer"],
    put: "atLandmarksEnd",
    typesWithoutDrawer: ["notification"],
  },
  {
    name: "Horizon",
    landmark: [".cart-drawer__items", ".cart-drawer__content"],
    sign: "cart-items-component",
    put: "inLandmarksFile",
  },
  { name: "Impulse", landmark: [".cart__items"], holder: "[data-products]", refreshed: [".cart__items"] },
  { name: "Pipeline", landmark: [".cart__items"], holder: "[data-line-items]", refreshed: ["[data-api-content]"] },
  {
    name: "Broadcast",
    landmark: ["[data-items-holder]", "[data-api-line-items]"],
    holder: "[data-items-holder]",
    refreshed: ["[data-api-line-items]"],
  },
  { name: "Impact", landmark: [".cart-drawer__line-items"], sign: "cart:prepare-bundled-sections" },
  { name: "Prestige", landmark: [".cart-drawer__items"], sign: "cart:prepare-bundled-sections" },
  { name: "Prestige", landmark: [".Cart__ItemList"], refreshed: [".Cart"] },
  { name: "Focal", landmark: ["#mini-cart-form"] },
  { name: "Warehouse", landmark: [".mini-cart__line-item-list"] },
  { name: "Be Yours", landmark: [".mini-cart__navigation"], holder: "mini-cart" },
  { name: "Concept", landmark: [".horizontal-products"], sign: "MiniCart-" },
  {
    name: "Symmetry",
    landmark: ["[data-merge-list]"],
    refreshed: ["[data-merge]"],
    put: "afterLandmark",
    wrapper: "data-merge",
  },
  { name: "Canopy", landmark: [".cart-summary__item-list"] },
  { name: "Kalles", landmark: [".t4s-mini_cart__items"], refreshed: ["[data-cart-items]"] },
  { name: "Minimog", landmark: ["[data-minimog-cart-items]"], refreshed: ["[data-minimog-cart-items]"] },
  { name: "Minimog", landmark: [".scd__items"], holder: "#cart-drawer-container", refreshed: [".scd__body"] },
  { name: "Ella", landmark: [".previewCartList"], holder: "#halo-cart-sidebar" },
  { name: "Vantage", landmark: [".ajax-cart__cart-items"], holder: ".js-ajax-cart-content" },
  { name: "Turbo", landmark: [".js-cart_items"], isRedrawnByScript: true },
];

export const fits = (element: Element, selectors: string[]): boolean =>
  selectors.some((selector) => element.hooks.has(selector));
