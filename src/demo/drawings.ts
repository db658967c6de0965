import type { Shape } from "./shapes.ts";
import * as shapes from "./shapes.ts";

/** A thing's colour, and the wall behind it. */
const COLOURS = {
  clay: ["#c4694a", "#f5e4d8"],
  moss: ["#66866f", "#e3ebdf"],
  navy: ["#3f5873", "#dfe7ee"],
  plum: ["#84506a", "#efe1e6"],
  ochre: ["#d9a03f", "#f7ecd4"],
  charcoal: ["#45423f", "#e9e5de"],
  steel: ["#a5adb1", "#e4e9ea"],
  coffee: ["#6b4128", "#e2eaea"],
  bamboo: ["#c9a263", "#e6ebda"],
  paper: ["#fffaf1", "#eee2cd"],
} satisfies Record<string, [string, string]>;

/** Each shape, with the handles of the products that it stands for. */
const DRAWN: [Shape, Record<string, keyof typeof COLOURS>][] = [
  [
    shapes.bag,
    {
      "house-blend": "navy",
      "ethiopia-guji": "ochre",
      "colombia-huila": "clay",
      "kenya-nyeri": "plum",
      "sumatra-dark-roast": "moss",
    },
  ],
  [
    shapes.bag,
    {
      "espresso-blend": "charcoal",
      decaf: "bamboo",
      "cold-brew-blend": "steel",
      "winter-blend": "plum",
      "guatemala-antigua": "moss",
    },
  ],
  [
    shapes.tin,
    { "breakfast-tea": "clay", "earl-grey": "navy", sencha: "moss", chamomile: "ochre", "masala-chai": "plum" },
  ],
  [shapes.tin, { "jasmine-pearls": "bamboo", matcha: "charcoal", canister: "steel" }],
  [
    shapes.dripper,
    { "ceramic-dripper": "clay", "travel-dripper": "moss", "flat-bottom-dripper": "steel", "glass-dripper": "bamboo" },
  ],
  [shapes.filters, { "cone-filters": "paper", "wave-filters": "paper" }],
  [shapes.server, { "glass-server": "coffee", siphon: "clay" }],
  [shapes.press, { "french-press": "coffee", "steel-french-press": "steel" }],
  [shapes.moka, { "moka-pot": "steel" }],
  [
    shapes.ring,
    { "press-screens": "steel", "moka-gaskets": "paper", "puck-screen": "charcoal", "tea-infuser": "moss" },
  ],
  [shapes.jar, { "cold-brew-jar": "coffee", honey: "ochre" }],
  [shapes.bottle, { "vanilla-syrup": "ochre" }],
  [shapes.tray, { "ice-tray": "navy" }],
  [shapes.handGrinder, { "hand-grinder": "moss", "pro-hand-grinder": "charcoal" }],
  [shapes.grinder, { "electric-grinder": "charcoal" }],
  [shapes.brush, { "grinder-brush": "clay" }],
  [shapes.kettle, { "stovetop-kettle": "steel", "electric-kettle": "charcoal" }],
  [shapes.carton, { descaler: "navy", "cleaning-tablets": "moss" }],
  [shapes.scale, { "pocket-scale": "navy", "timer-scale": "charcoal" }],
  [shapes.machine, { "espresso-machine": "clay" }],
  [shapes.tamper, { tamper: "coffee", "tamping-mat": "charcoal" }],
  [shapes.pitcher, { "milk-pitcher": "steel", "knock-box": "charcoal" }],
  [shapes.bowl, { "matcha-bowl": "navy" }],
  [shapes.whisk, { "matcha-whisk": "bamboo", "milk-frother": "steel" }],
  [shapes.teapot, { "glass-teapot": "ochre", "iron-teapot": "charcoal" }],
  [shapes.mug, { "stoneware-mug": "moss", "espresso-cups": "clay" }],
  [shapes.tumbler, { "travel-tumbler": "moss" }],
  [shapes.gift, { "gift-wrap": "clay", "gift-card": "navy" }],
];

/** The picture of one of the sample shop's products, as a data: URL. */
export function sampleDrawing(handle: string = ""): string | undefined {
  const [shape, colours] = DRAWN.find(([, products]) => Object.hasOwn(products, handle)) ?? [];
  if (!shape || !colours) return undefined;
  const [colour, wall] = COLOURS[colours[handle]];
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 120 120"><path d="M0 0h120v120H0z" fill="${wall}"/>` +
    `<ellipse cx="60" cy="96.5" rx="36" ry="3.5" opacity=".1"/>${shape(colour)}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
