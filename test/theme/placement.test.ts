// Each theme here is the smallest that has one of the shapes that real themes have. HERE marks where the tag belongs.
import { describe, expect, test } from "vitest";
import { installTheme } from "../../src/jobs/theme/install.ts";
import { uninstallTheme } from "../../src/jobs/theme/uninstall.ts";
import { inspectTheme } from "../../src/theme/inspect.ts";
import { LAYOUT } from "../../src/theme/paths.ts";
import { contentsOf, LINE, layoutWith, loop, read, themeWith, write } from "./themes.ts";

const TAG = "{% render 'bought-together' %}";
const SIDE = "snippets/side.liquid";
const CART = "sections/cart.liquid";

const mapTexts = (files, change) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, typeof text === "string" ? change(text) : text]),
  );
const unmarked = (files) => themeWith(mapTexts(files, (text) => text.replaceAll("HERE", "")));

/** A theme whose layout renders this snippet. */
const side = (markup, more = {}) => ({ [LAYOUT]: layoutWith("{% render 'side' %}"), [SIDE]: markup, ...more });
const drawer = (inner, more) => side(`<aside class="cart-drawer">${inner}</aside>`, more);
const script = (code) => `<script>${code}</script>`;
const settings = (values) => ({
  "config/settings_schema.json": [
    {
      settings: Object.entries(values).map(([id, value]) => ({ id, type: value === !!value ? "checkbox" : "select" })),
    },
  ],
  "config/settings_data.json": { current: values },
});
const cartPage = (markup) => ({ "templates/cart.json": { sections: { main: { type: "cart" } } }, [CART]: markup });

const BUILDS_LINES = "cart.items.map((item) => '<img src=' + item.image + '>' + item.quantity)";
const COMPILED =
  "t = (e) => '<img>' + e.quantity; for (r = 0; r < e.length; r++) n += t(e[r]); find('#cart-lines').innerHTML = n";

async function expectPlacement(files, options, tag = TAG) {
  const theme = unmarked(files);
  const original = contentsOf(theme);
  const result = await installTheme(theme, options);
  for (const [path, text] of Object.entries(files)) {
    if (path !== LAYOUT && typeof text === "string") expect(read(theme, path), path).toBe(text.replaceAll("HERE", tag));
  }
  expect(read(theme, LAYOUT)).toMatch(/bought-together\.css.*\n.*bought-together\.js.*\n<\/head>/);
  expect((await installTheme(theme, options)).changes).toEqual([]);
  const findings = await inspectTheme(theme);
  await uninstallTheme(theme);
  expect(contentsOf(theme)).toEqual(original);
  return { ...result, findings };
}

test.each([
  [
    "Impulse",
    side(`<div id="CartDrawer"><div data-products></div></div>${script("fetch('/cart?view=ajax')")}`, {
      "templates/cart.ajax.liquid": `{% layout none %}<div class="cart__items">${loop()}HERE</div>`,
    }),
  ],
  [
    "Pipeline",
    drawer(`<div data-line-items></div>${script("fetch('/?section_id=api-cart-items')")}`, {
      "sections/api-cart-items.liquid": "<div data-api-content>{% render 'lines' %}</div>",
      "snippets/lines.liquid": `<div class="cart__items">${loop()}HERE</div>`,
    }),
  ],
  [
    "Broadcast",
    drawer(`<div data-items-holder>{% render 'lines', part: 'lines' %}</div>${script("get('?section_id=api-cart')")}`, {
      "sections/api-cart.liquid": `<div data-api-line-items>{% render 'lines', part: 'lines' %}</div>{% render 'lines', part: 'offers' %}`,
      "snippets/lines.liquid": `{% for item in cart.items %}{% capture one %}<div>${LINE}</div>{% endcapture %}{% assign all = all | append: one %}{% endfor %}{% case part %}{% when 'lines' %}{{ all }}HERE{% when 'offers' %}{{ all | size }}{% endcase %}`,
    }),
  ],
  [
    "Impact",
    drawer(`<div class="cart-drawer__line-items">${loop()}HERE</div>${script("'cart:prepare-bundled-sections'")}`),
  ],
  [
    "Prestige",
    drawer(`<div class="cart-drawer__items">${loop()}HERE</div>${script("'cart:prepare-bundled-sections'")}`),
  ],
  ["Prestige", drawer(`<form class="Cart"><div class="Cart__ItemList">${loop()}HERE</div></form>`)],
  ["Focal", drawer(`<form id="mini-cart-form">${loop()}HERE</form>`)],
  ["Warehouse", drawer(`<div class="mini-cart__line-item-list">${loop()}HERE</div>`)],
  [
    "Be Yours",
    side(`<mini-cart data-url="?section_id=mini-cart"></mini-cart>`, {
      "sections/mini-cart.liquid": `<form class="mini-cart"><ul class="mini-cart__navigation">${loop("li")}</ul>HERE</form>`,
    }),
  ],
  [
    "Concept",
    drawer(`<div id="MiniCart-{{ section.id }}"><ul class="horizontal-products">${loop("li")}</ul>HERE</div>`),
  ],
  ["Canopy", side(`<div class="cart-summary"><div class="cart-summary__item-list">${loop()}HERE</div></div>`)],
  ["Kalles", drawer(`<div data-cart-items class="t4s-mini_cart__items">${loop()}HERE</div>`)],
  ["Minimog", drawer(`<div data-minimog-cart-items><form>${loop()}HERE</form></div>`)],
  [
    "Minimog",
    side(`<div id="cart-drawer-container"></div>${script("name = 'cart-drawer'; get('?section_id=' + name)")}`, {
      "sections/cart-drawer.liquid": `<div class="scd__body"><div class="scd__items">${loop()}HERE</div></div>`,
    }),
  ],
  [
    "Ella",
    side(`<div id="halo-cart-sidebar"></div>${script("get('/cart?view=ajax_side_cart')")}`, {
      "templates/cart.ajax_side_cart.liquid": `<div><ul class="previewCartList">${loop("li")}</ul>HERE</div>`,
    }),
  ],
  [
    "Vantage",
    drawer(`<div class="js-ajax-cart-content"></div>${script("get('/cart/?view=ajax')")}`, {
      "templates/cart.ajax.liquid": `<template><div class="ajax-cart__cart-items">${loop()}HERE</div></template>`,
    }),
  ],
  [
    "Dawn",
    drawer(`<cart-drawer-items class="a {% if b %}c{% endif %}"><form>${loop()}</form>HERE</cart-drawer-items>`),
  ],
  [
    "Horizon",
    drawer(
      `<cart-items-component><div class="wide cart-drawer__items">{% render 'lines' %}HERE</div><p class="cart-drawer__summary sticky"></p></cart-items-component>`,
      { "snippets/lines.liquid": `<table><tbody>${loop("tr")}</tbody></table>` },
    ),
  ],
])("a theme of the %s family gets the tag in its drawer, and doctor agrees", async (family, files) => {
  const result = await expectPlacement(files);
  expect(result).toMatchObject({ family, inDrawer: true, offerCartPage: false, steps: [], warnings: [] });
  expect(result.findings.at(-1)).toEqual({ level: "ok", message: "The suggestions are in the drawer." });
});

describe("Symmetry, which refreshes only marked elements", () => {
  const lines = `<div data-merge-list="lines">${loop()}</div>`;

  test("gets a marked wrapper, which uninstall removes", async () => {
    await expectPlacement(drawer(`${lines}HERE`), {}, `<div data-merge="bought-together">${TAG}</div>`);
  });

  test("gets one on the cart page too, outside the list", async () => {
    const files = drawer(`${lines}HERE`, cartPage(`<form>${lines}HERE</form>`));
    await expectPlacement(files, { cartPage: true }, `<div data-merge="bought-together">${TAG}</div>`);
  });

  test("is left alone if the wrapper would be missing with an empty cart, as its script would then fail", async () => {
    const { steps } = await expectPlacement(drawer(`{% if cart.item_count > 0 %}${lines}{% endif %}`));
    expect(steps).toEqual([expect.stringContaining(`${SIDE}, line 1`)]);
  });
});

const SUM = "{% for item in cart.items %}<i>{{ item.grams }}</i>{% endfor %}";

test.each([
  ["beside another loop over the cart", drawer(`<p>${SUM}</p><div>${loop()}HERE</div><p>${SUM}</p>`)],
  ["in a table", drawer(`<table><tbody>${loop("tr")}</tbody></table>HERE`)],
  ["list entries with no list", drawer(`<div>${loop("li")}HERE</div>`)],
  ["in a snippet that a list holds", drawer("<ul>{% render 'a' %}</ul>HERE", { "snippets/a.liquid": loop("li") })],
  [
    "in a liquid tag",
    drawer("{% liquid\nfor item in cart.items\nrender 'a', item: item\nendfor\n%}HERE", { "snippets/a.liquid": LINE }),
  ],
  ["drawn by render for", drawer("{% render 'a' for cart.items as item %}HERE", { "snippets/a.liquid": LINE })],
  ["taken from a variable", drawer(`{% assign newest = cart.items | reverse %}${loop("div", "newest")}HERE`)],
  ["drawn in two runs", drawer(`${loop()}${loop()}HERE`)],
  ["drawn once for each vendor", drawer(`{% for vendor in vendors %}${loop()}{% endfor %}HERE`)],
  ["one of the section's blocks", drawer(`{% for block in section.blocks %}<div>${loop()}HERE</div>{% endfor %}`)],
  ["after a misplaced end tag", drawer(`<b><a></b></a></span><ul>${loop("li")}</ul>HERE`)],
  [
    "in a list that each branch opens",
    drawer(`{% if a %}<ul class="a">{% else %}<ul>{% endif %}<li></li></ul><div>${loop()}HERE</div>`),
  ],
  [
    "also in a comment, a template and a script",
    drawer(
      `<!-- <p>${loop()}</p> --><template>${loop()}</template>${script(`"</aside>${loop()}"`)}<div>${loop()}HERE</div>{% comment %}${loop()}{% endcomment %}`,
    ),
  ],
  [
    "also in a file that nothing renders",
    drawer(`${loop()}HERE{% if false %}{% render 'cart-drawer' %}{% endif %}`, {
      "snippets/cart-drawer.liquid": `<cart-drawer-items>${loop()}</cart-drawer-items>`,
    }),
  ],
  [
    "in the one of two drawers that the settings choose",
    side(
      `{% if settings.style == 'top' %}<div class="cart-dropdown">${loop()}</div>{% else %}<div class="cart-drawer">${loop()}HERE</div>{% endif %}`,
      settings({ style: "side" }),
    ),
  ],
  [
    "in a section group, beside a hidden section",
    side("{% sections 'overlays' %}", {
      "sections/overlays.json": `/* Generated */ {"sections": {"a": {"type": "old", "disabled": true}, "b": {"type": "new"},}}`,
      "sections/old.liquid": `<div class="mini-cart">${loop()}</div>`,
      "sections/new.liquid": `<div class="mini-cart">${loop()}HERE</div>`,
    }),
  ],
  [
    "fetched by a script that fills the drawer",
    drawer("<script src=\"{{ 'app.js' | asset_url }}\"></script>", {
      "assets/app.js": "fill('.cart-drawer', '/cart?view=side')",
      "templates/cart.side.liquid": `<div>${loop()}HERE</div>`,
      "templates/cart.old-drawer.liquid": `<div>${loop()}</div>`,
    }),
  ],
  [
    "fetched by a helper that takes the view's name",
    drawer("<script src=\"{{ 'cart.js' | asset_url }}\"></script>", {
      "assets/cart.js": "loadView('/cart', 'ajax').then(fill('.cart-drawer'))",
      "templates/cart.ajax.liquid": `<template><div>${loop()}HERE</div></template>`,
    }),
  ],
  [
    "fetched together with those of the cart page",
    drawer(`{% render 'a' %}${script("fill('.cart-drawer', '?section_id=ajax-cart')")}`, {
      ...cartPage("{% render 'b' %}"),
      "sections/ajax-cart.liquid": "{% if template == 'cart' %}{% render 'b' %}{% else %}{% render 'a' %}{% endif %}",
      "snippets/a.liquid": `<div>${loop()}HERE</div>`,
      "snippets/b.liquid": `<div>${loop()}</div>`,
    }),
  ],
  [
    "drawn with the page from one file, and fetched from another",
    drawer(`<div>${loop()}HERE</div>${script("fill('.cart-drawer', '/cart?view=side')")}`, {
      "templates/cart.side.liquid": `<div>${loop()}HERE</div>`,
    }),
  ],
])("in a theme of no known family, the tag follows lines that are %s", async (_, files) => {
  expect(await expectPlacement(files)).toMatchObject({ family: undefined, inDrawer: true, steps: [], warnings: [] });
});

test.each([
  ["two drawers", side(`<div class="mini-cart">${loop()}</div>\n<div class="cart-drawer">${loop()}</div>`), [1, 2]],
  [
    "a second drawer beside Dawn's",
    {
      ...side(`<cart-drawer-items>${loop()}</cart-drawer-items>`),
      [LAYOUT]: layoutWith(`{% render 'side' %}<div class="side-cart">${loop()}</div>`),
    },
    [1],
  ],
  [
    "a scripted drawer beside Dawn's",
    {
      ...side(`<cart-drawer-items>${loop()}</cart-drawer-items>`),
      [LAYOUT]: layoutWith(
        `{% render 'side' %}<div id="side-cart"></div>${script(`fill('#side-cart', ${BUILDS_LINES})`)}`,
      ),
    },
    [1],
  ],
  [
    "a compiled script that may build the lines",
    drawer(`<form id="cart-lines">${loop()}</form>\n${script(COMPILED)}`),
    [1, 2],
  ],
  ["a list in each branch", drawer(`{% if customer %}${loop()}{% else %}\n${loop()}{% endif %}`), [1, 2]],
  ["lines on every page with nothing that says drawer", side(`\n<div>${loop()}</div>`), [2]],
  ["list entries whose list is elsewhere", drawer(`{% capture a %}${loop("li")}{% endcapture %}<ul>{{ a }}</ul>`), [1]],
  ["a list that closes in a condition", drawer(`<ul>${loop("li")}{% if a %}</ul>{% endif %}`), [1]],
  ["Liquid that cannot be parsed", drawer(`<div>${loop()}</div>{% endif %}`), [1]],
  ["a drawer with no lines", drawer(""), [1]],
])("a theme with %s gets only the head tags, and the lines to look at", async (_, files, lines) => {
  const { steps, inDrawer, findings } = await expectPlacement(files);
  expect([inDrawer, steps.length]).toEqual([false, 1]);
  for (const line of lines) expect(steps[0]).toContain(`${SIDE}, line ${line}`);
  expect(findings.at(-1)).toMatchObject({ level: "problem", cure: steps[0] });
});

test.each([
  ["a Handlebars template", drawer(script("{% raw %}{{#items}}{{quantity}}{{/items}}{% endraw %}")), "JavaScript"],
  [
    "Liquid lines that a script replaces",
    drawer(`<div id="cart-lines">${loop()}</div>${script(`find('#cart-lines').innerHTML = ${BUILDS_LINES}`)}`),
    "JavaScript",
  ],
  [
    "Liquid lines that a script replaces with copies of a template",
    drawer(
      `<div id="cart-lines">${loop()}</div>${script("for (const item of cart.items) { const url = item.image; copy.src = url; copy.value = item.quantity; find('#cart-lines').append(copy) }")}`,
    ),
    "JavaScript",
  ],
  [
    "a Rivets template",
    side("{% render 'side-cart' %}", { "snippets/side-cart.liquid": '<p rv-each-item="cart.items"></p>' }),
    "JavaScript",
  ],
  [
    "a notice that a product was added",
    side(`<div class="cart-popup">{{ 'added_to_cart' | t }}<div class="cart-popup__item"></div></div>`),
    "no cart drawer",
  ],
  ["an app's warning about the cart", side(`<div id="mixed-cart-warning" class="modal"></div>`), "no cart drawer"],
  ["Turbo's drawer", side(`<ul class="js-cart_items">${loop("li")}</ul>`), "JavaScript"],
  [
    "its own scripted drawer, and what is left of Dawn's",
    drawer(script(`find('.cart-drawer').innerHTML = ${BUILDS_LINES}; get('?section_id=cart-drawer')`), {
      "sections/cart-drawer.liquid": `<cart-drawer-items>${loop()}</cart-drawer-items>`,
    }),
    "JavaScript",
  ],
  [
    "a script that asks for a drawer that is gone",
    side(script("get('?section_id=mini-cart')"), { "sections/mini-cart.liquid": `<div>${loop()}</div>` }),
    "no cart drawer",
  ],
  ["lines on the cart page only", side(`{% if template == 'cart' %}<div>${loop()}</div>{% endif %}`), "no cart drawer"],
])("a theme with %s is offered the cart page", async (_, files, reason) => {
  const result = await expectPlacement(files);
  expect(result).toMatchObject({ inDrawer: false, offerCartPage: true, steps: [] });
  expect(result.warnings).toEqual([expect.stringMatching(new RegExp(`${reason}.*--cart-page`))]);
});

test.each([
  ["a table in a section", side("", cartPage(`<form><table>${loop("tr")}</table>HERE</form><p>${SUM}</p>`))],
  ["a Liquid template", side("", { "templates/cart.liquid": `<form>${loop()}HERE</form>` })],
  ["lines that a script draws", side("", cartPage(`<div id="cart"></div>HERE{% schema %}{}{% endschema %}`))],
  [
    "a snippet that the drawer shares",
    drawer("{% render 'a' %}", {
      ...cartPage("<form>{% render 'a' %}</form>"),
      "snippets/a.liquid": `<div>${loop()}HERE</div>`,
    }),
  ],
  [
    "the lines that are fetched for the drawer",
    drawer(`<div class="js-ajax-cart-content"></div>${script("get('/cart/?view=ajax')")}`, {
      ...cartPage(`<div class="js-ajax-cart-content"></div>`),
      "templates/cart.ajax.liquid": `<div class="ajax-cart__cart-items">${loop()}HERE</div>`,
    }),
  ],
])("--cart-page shows the suggestions once on a cart page with %s", async (_, files) => {
  expect(await expectPlacement(files, { cartPage: true })).toMatchObject({ onCartPage: true, steps: [] });
});

const OTHER = { sections: { main: { type: "other" } } };

test.each([
  ["use too", { "templates/404.json": OTHER, "sections/other.liquid": "<p></p>" }],
  ["can be given", { "sections/other.liquid": '<p></p>{% schema %}{ "presets": [{}] }{% endschema %}' }],
])("--cart-page leaves alone a section with no lines that other pages %s", async (_, files) => {
  const { steps } = await expectPlacement(side("", { "templates/cart.json": OTHER, ...files }), { cartPage: true });
  expect(steps).toEqual([expect.stringContaining("the cart page")]);
});

describe("the warning that the drawer is off", () => {
  const guarded = (condition, values) =>
    side(
      `{% ${condition} %}<div class="cart-drawer">${loop()}HERE</div>{% end${condition.split(" ")[0]} %}`,
      settings(values),
    );

  test.each([
    ["if settings.cart_type == 'drawer'", { cart_type: "popup" }, 'cart type is "popup"'],
    ["if settings.side_cart and template != 'cart'", { side_cart: false }, 'setting side_cart is "false"'],
    ["unless settings.mode contains 'page'", { mode: "cart-page" }, 'setting mode is "cart-page"'],
    ["if true", { cart_type: "page" }, 'cart type is "page"'],
  ])("is given for %s with %j", async (condition, values, warning) => {
    const result = await expectPlacement(guarded(condition, values));
    expect(result).toMatchObject({ offerCartPage: true, warnings: [expect.stringContaining(warning)] });
  });

  test.each([
    ["if settings.cart_type != 'page'", { cart_type: "popover" }],
    ["if true", { cart_type: "message" }],
    ["if settings.side_cart or customer", { side_cart: false }],
  ])("is not given for %s with %j", async (condition, values) => {
    expect((await expectPlacement(guarded(condition, values))).warnings).toEqual([]);
  });
});

test("an enabled drawer app earns a warning, and a disabled one or another kind of app does not", async () => {
  const embed = (app, disabled) => ({ type: `shopify://apps/${app}/blocks/cart-drawer-embed/1`, disabled });
  const blocks = { 1: embed("upcart-cart-drawer", false), 2: embed("rebuy", true), 3: embed("pay-later", false) };
  const result = await expectPlacement(
    drawer(`${loop()}HERE`, { "config/settings_data.json": { current: { blocks } } }),
  );
  expect(result.warnings).toEqual([expect.stringContaining("is enabled: upcart-cart-drawer. ")]);
  expect(result.findings.at(-1)).toMatchObject({ level: "hint", message: expect.stringContaining("upcart") });
});

describe("the head tags", () => {
  test.each([
    ["</head> also in a script", `<head>${script("'</head>'")}</head>`, /<\/script>\{\{ 'bought.*<\/script><\/head>$/],
    ["no </head>", "<head>{{ content_for_header }}<body>", /header \}\}\{\{ 'bought.*<\/script><body>$/],
  ])("go into a layout with %s", async (_, layout, expected) => {
    const theme = themeWith({ [LAYOUT]: layout });
    await installTheme(theme);
    expect(read(theme, LAYOUT)).toMatch(expected);
  });

  test("leave without taking along a Liquid string that opens a script tag", async () => {
    await expectPlacement({ [LAYOUT]: layoutWith("").replace("header }}", "header | replace: '<script ', 'a' }}") });
  });

  test("go into another layout that shows the drawer, unless only an alternative template chooses it", async () => {
    const [wide, builder] = ["layout/wide.liquid", "layout/builder.liquid"];
    const theme = unmarked(
      drawer(loop(), {
        [wide]: layoutWith("{% render 'side' %}"),
        [builder]: layoutWith("{% render 'side' %}"),
        "layout/password.liquid": layoutWith(""),
        "templates/product.json": { layout: "wide" },
        "templates/page.offer.liquid": "{% layout 'builder' %}",
        "templates/password.json": { layout: "password" },
      }),
    );
    const { changes, warnings } = await installTheme(theme);
    expect(changes.map(({ path }) => path).filter((path) => path.startsWith("layout"))).toEqual([LAYOUT, wide]);
    expect(warnings).toEqual([expect.stringContaining(`another layout: ${builder}.`)]);
  });
});

describe("--tag-lines", () => {
  const withProperties = (body) =>
    drawer(
      `{% for item in cart.items %}<div>${LINE}\n{% for p in item.properties %}${body}{% endfor %}</div>{% endfor %}HERE`,
    );
  const install = (body) =>
    expectPlacement(withProperties(body), { tagLines: true }, "{% render 'bought-together', tag_lines: true %}");

  test.each([
    "{% assign first = p.first | slice: 0 %}{% if first != '_' %}{{ p.first }}{% render 'icon' %}{% endif %}",
    "{% assign first = p.first | truncate: 1, '' %}<p class=\"{% if first == '_' %}hide{% endif %}\">{{ p.last }}</p>",
    "{% if p.first.first == '_' %}{% continue %}{% endif %}{{ p.first }}",
    "{% if p.first == 'Engraving' %}{{ p.last }}{% endif %}",
    '<input type="hidden" name="{{ p.first }}">',
    "{% if p.first contains '_bought_together' %}{% continue %}{% endif %}{{ p.first }}",
  ])("is quiet about a theme that hides our property: %s", async (body) => {
    expect((await install(body)).warnings).toEqual([]);
  });

  test.each([
    "{% unless p.last == blank %}{{ p.first }}: {{ p.last }}{% endunless %}",
    "{% unless p.first contains '_app' %}{{ p.first | replace: '_', ' ' }}: {{ p.last }}{% endunless %}",
  ])("warns, as does doctor, of a theme that shows it: %s", async (body) => {
    const { warnings, findings } = await install(body);
    expect(warnings).toEqual([expect.stringContaining(`${SIDE}, line 2`)]);
    expect(findings.at(-1)).toMatchObject({ level: "hint", message: expect.stringContaining(`${SIDE}, line 2`) });
    expect((await expectPlacement(withProperties(body))).warnings).toEqual([]);
  });
});

test.each([
  ["ok", "are in the drawer", drawer(`<div>${loop()}</div><footer>${TAG}</footer>`)],
  [
    "ok",
    "are in the drawer",
    side(`<div class="mini-cart">${loop()}${TAG}</div><div class="side-cart">${loop()}</div>`),
  ],
  [
    "ok",
    "are on the cart page",
    side("", {
      ...cartPage("<p></p>"),
      "templates/cart.json": { sections: { a: { type: "cart", settings: { custom_liquid: TAG } } } },
    }),
  ],
  ["ok", "are in the drawer", side(`<div>${loop()}${TAG}</div>`)],
  ["hint", "a script may draw", drawer(`<form id="cart-lines">${loop()}${TAG}</form>${script(COMPILED)}`)],
  ["hint", "fall behind", drawer(`<cart-drawer-items>${loop()}</cart-drawer-items>${TAG}`)],
  ["problem", "inside a loop", drawer(loop().replace("</div>", `${TAG}</div>`))],
  ["problem", "outside the cart drawer", side(`<div class="cart-drawer">${loop()}</div>${TAG}`)],
  ["problem", "does not render", drawer(`${loop()}{% if cart.item_count == 0 %}${TAG}{% endif %}<!-- ${TAG} -->`)],
  ["problem", "does not render", drawer(loop(), { "snippets/cart-drawer.liquid": TAG })],
])("of a tag placed by hand, doctor says %s: %s", async (level, words, files) => {
  const theme = themeWith(files);
  // Install for our files and the head tags, and then put the theme's own files back as they were.
  await installTheme(theme);
  for (const [path, text] of Object.entries(files)) if (path !== LAYOUT) write(theme, path, text);
  expect((await inspectTheme(theme)).at(-1)).toMatchObject({ level, message: expect.stringContaining(words) });
});
