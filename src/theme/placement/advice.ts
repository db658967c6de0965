// What the installer and `doctor` both have to say about a theme's drawer.
import { RENDER } from "../tags.ts";
import { placesThatShowOurProperty } from "./private-properties.ts";
import type { Survey } from "./survey.ts";

export interface Advice {
  message: string;
  cure: string;
}

const MOST_LEADS = 5;
const USE_CART_PAGE = "Install with --cart-page to show the suggestions on the cart page.";

/** Why the installer cannot put the suggestions into a drawer of this theme. */
export function noLiquidDrawer({ drawer }: Survey): Advice | undefined {
  if (drawer.kind === "none") return { message: "This theme has no cart drawer.", cure: USE_CART_PAGE };
  if (drawer.kind !== "script") return undefined;
  const message = `This theme draws its cart drawer with JavaScript (${drawer.leads[0]}), where a Liquid tag cannot follow the cart.`;
  return { message, cure: USE_CART_PAGE };
}

export function drawerByHand({ drawer }: Survey, tag: string = RENDER.text): string {
  const leads = drawer.leads.slice(0, MOST_LEADS).map((lead) => `  ${lead}`);
  return [
    "In the file that draws the cart drawer, add this after the loop over cart.items, inside the part that the theme refreshes:",
    `  ${tag}`,
    "The installer is not sure of the place. Look at:",
    ...leads,
  ].join("\n");
}

export function drawerIsOff({ drawer, theme }: Survey): Advice | undefined {
  if (!drawer.offBy || drawer.kind === "none" || drawer.kind === "script") return undefined;
  const setting = drawer.offBy === "cart_type" ? "cart type" : `setting ${drawer.offBy}`;
  return {
    message: `The theme's ${setting} is "${theme.settings.choices.get(drawer.offBy)}", so shoppers never see the cart drawer.`,
    cure: "In the theme editor, open Theme settings > Cart and switch the drawer on, or install with --cart-page.",
  };
}

export function drawerApp({ theme }: Survey): Advice | undefined {
  const apps = theme.settings.drawerApps;
  if (apps.length === 0) return undefined;
  return {
    message: `An app that can replace the theme's cart drawer is enabled: ${apps.join(", ")}. Its drawer would not show the suggestions.`,
    cure: "If shoppers get the app's drawer, switch that off in the app, or under App embeds in the theme editor.",
  };
}

export function propertyIsShown(survey: Survey): Advice | undefined {
  const places = placesThatShowOurProperty(survey);
  if (places.length === 0) return undefined;
  return {
    message: `Shoppers would see "_bought_together" on tagged lines, as the theme shows properties that start with "_": ${places.join("; ")}.`,
    cure: "At the top of each such loop, add {% if p.first contains '_bought_together' %}{% continue %}{% endif %}, with the loop's own variable in place of p.",
  };
}
