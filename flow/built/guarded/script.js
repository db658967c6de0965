// Written by bought-together flow, which replaces this file when it runs again.

// src/core/shared/metafields.ts
var NAMESPACE = "custom";
var METAFIELD_VERSION = 1;
var PRODUCT_LIST = "list.product_reference";
var COUNTS = { namespace: NAMESPACE, key: "bought_together", type: "json" };
var LIST = { namespace: NAMESPACE, key: "bought_together_products", type: PRODUCT_LIST };
var MODEL = { namespace: NAMESPACE, key: "bought_together_model", type: "json" };
var COUNTED = { namespace: NAMESPACE, key: "bought_together_counted", type: "boolean" };
var CAPS = { counts: 50, list: 12, orderProducts: 12 };

// src/core/shared/rules.ts
var noRules = () => ({
  exclude: { products: [], tags: [], types: [], vendors: [] },
  ignoreSources: [],
  pinned: /* @__PURE__ */ new Map(),
  blocked: /* @__PURE__ */ new Map()
});
var ruleWord = (text) => text.trim().toLowerCase();
var isNamedIn = (words, text) => words.length > 0 && text !== void 0 && words.includes(ruleWord(text));
function isSelected(product, { products, tags, types, vendors }) {
  return products.includes(product.id) || isNamedIn(types, product.type) || isNamedIn(vendors, product.vendor) || (product.tags ?? []).some((tag) => isNamedIn(tags, tag));
}
var isExcluded = (product, { exclude }) => isSelected(product, exclude);
var isAddOn = (id, { addOns }) => Array.isArray(addOns) && addOns.includes(id);
var canBeListed = (product, rules) => !product.hidden && !product.giftCard && product.price !== 0 && !isExcluded(product, rules) && !isAddOn(product.id, rules);

// src/core/shared/counting-rule.ts
function orderState({ test, cancelled, financialStatus }) {
  if (test) return "test";
  if (cancelled) return "cancelled";
  const status = financialStatus?.toLowerCase();
  return status === "voided" || status === "refunded" ? status : "valid";
}
var isIgnoredSource = (source, rules) => isNamedIn(rules.ignoreSources, source);
function chosenProductId(line) {
  if (line.giftCard || line.quantity !== void 0 && line.quantity <= 0) return void 0;
  return line.bundle ? line.bundle.productId : line.productId;
}
var productCounts = (product, rules) => !product.giftCard && !isExcluded(product, rules);

// src/core/shared/ids.ts
var DIGITS = /^\d+$/;
function compareIds(a, b) {
  const numeric = DIGITS.test(a);
  if (numeric !== DIGITS.test(b)) return numeric ? -1 : 1;
  if (numeric && a.length !== b.length) return a.length - b.length;
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
var idOfGid = (gid) => gid.slice(gid.lastIndexOf("/") + 1);
var productGid = (id) => `gid://shopify/Product/${id}`;

// src/support/json.ts
function parseJson(value) {
  if (typeof value !== "string") return value;
  try {
    return JSON.parse(value);
  } catch {
    return void 0;
  }
}
var isPlainObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
var isTextList = (value) => Array.isArray(value) && value.every((item) => typeof item === "string");

// flow/script/skip.ts
var Skip = class extends Error {
};

// flow/script/basket.ts
var LEFT_FOR_SYNC = '"bought-together sync" will count it';
function basketOf(order, settings) {
  checkOrder(order, settings);
  const readable = /* @__PURE__ */ new Map();
  for (const { product } of order.lineItems) if (product) readable.set(idOfGid(product.id), product);
  const basket = [];
  for (const id of new Set(order.lineItems.map(chosenWith))) {
    if (id === void 0 || !productCounts({ id }, settings)) continue;
    const read = readable.get(id);
    if (!read) throw new Skip(`it holds a bundle, which Flow cannot read. ${LEFT_FOR_SYNC}`);
    const product = describe(id, read, Date.parse(order.createdAt));
    if (productCounts(product, settings)) basket.push(product);
  }
  const most = settings.caps.orderProducts;
  if (basket.length < 2) throw new Skip("it has fewer than 2 products that count");
  if (basket.length > most) throw new Skip(`it has more than ${most} products. ${LEFT_FOR_SYNC}`);
  return basket;
}
function checkOrder(order, settings) {
  if (parseJson(order.boughtTogetherCounted?.value) === true) throw new Skip("it was counted before");
  const state = orderState({
    test: order.test,
    cancelled: Boolean(order.cancelledAt),
    financialStatus: order.displayFinancialStatus
  });
  if (state !== "valid") throw new Skip(`it is a ${state} order`);
  if (isIgnoredSource(order.sourceName ?? void 0, settings)) throw new Skip("the settings ignore its source");
  if (settings.cutoff !== null && !(Date.parse(order.createdAt) > Date.parse(settings.cutoff))) {
    throw new Skip(`it is no newer than the last backfill or sync, which read up to ${settings.cutoff}`);
  }
}
function chosenWith({ product, currentQuantity, isGiftCard, lineItemGroup: bundle }) {
  return chosenProductId({
    productId: product ? idOfGid(product.id) : void 0,
    quantity: currentQuantity ?? void 0,
    giftCard: isGiftCard,
    bundle: bundle ? { productId: bundle.productId ? idOfGid(bundle.productId) : void 0 } : void 0
  });
}
function describe(id, read, now) {
  return {
    id,
    read,
    type: read.productType ?? void 0,
    vendor: read.vendor ?? void 0,
    tags: read.tags,
    price: Number(read.priceRangeV2.minVariantPrice.amount),
    hidden: read.status !== "ACTIVE" || !read.publishedAt || Date.parse(read.publishedAt) > now,
    giftCard: read.isGiftCard
  };
}

// src/core/shared/shop-settings.ts
function defaultShopSettings() {
  const { exclude, ignoreSources } = noRules();
  return { version: METAFIELD_VERSION, cutoff: null, caps: CAPS, exclude, ignoreSources };
}
function parseShopSettings(value) {
  const json = parseJson(value);
  if (!isPlainObject(json) || json.version !== METAFIELD_VERSION) return void 0;
  const optional = {
    ...json.addOns ? { addOns: [] } : {},
    ...json.chooseOnPage ? { chooseOnPage: noRules().exclude } : {}
  };
  return withDefaults(json, { ...defaultShopSettings(), ...optional });
}
function isFromNewerVersion(value) {
  const json = parseJson(value);
  return isPlainObject(json) && Number(json.version) > METAFIELD_VERSION;
}
function withDefaults(value, fallback) {
  if (value === void 0 || value === null) return fallback;
  if (fallback === null) return typeof value === "string" && !Number.isNaN(Date.parse(value)) ? value : void 0;
  if (Array.isArray(fallback)) return isTextList(value) ? value : void 0;
  if (!isPlainObject(fallback)) return Number.isInteger(value) && Number(value) > 0 ? value : void 0;
  if (!isPlainObject(value)) return void 0;
  const filled = { ...value };
  for (const key of Object.keys(fallback)) filled[key] = withDefaults(value[key], fallback[key]);
  return Object.keys(fallback).every((key) => filled[key] !== void 0) ? filled : void 0;
}

// flow/script/input.ts
var metafieldOf = (product, name) => product.metafields.find(({ namespace, key }) => namespace === name.namespace && key === name.key);
var isBlank = (value) => value === void 0 || value === null || typeof value === "string" && value.trim() === "";

// flow/script/settings.ts
function readSettings(value) {
  if (isBlank(value)) {
    console.log(
      `The shop's settings did not arrive, so exclusions and the cut-off are not applied. Run "bought-together backfill", and check the alias boughtTogetherSettings in this workflow.`
    );
    return defaultShopSettings();
  }
  if (isFromNewerVersion(value)) {
    throw new Skip(`the shop's settings come from a newer version. Run "bought-together flow" and import it again`);
  }
  const settings = parseShopSettings(value);
  if (!settings) throw new Skip(`the shop's settings cannot be read. Run "bought-together sync" to write them again`);
  return settings;
}

// src/core/shared/metafield-json.ts
var ID_LISTS = ["pinned", "blocked", "complementary", "related", "popular"];
var numbersJson = (entries) => `{${entries.map(([id, value]) => `${JSON.stringify(id)}:${value}`).join(",")}}`;
var countsJson = (counts) => numbersJson([...counts].sort(([idA, a], [idB, b]) => b - a || compareIds(idA, idB)));
var listJson = (ids) => JSON.stringify(ids.map(productGid));
function parseWholeNumbers(value) {
  if (!isPlainObject(value)) return void 0;
  const numbers = /* @__PURE__ */ new Map();
  for (const [id, stored] of Object.entries(value)) {
    const number = typeof stored === "string" && /^-?\d+$/.test(stored) ? Number(stored) : stored;
    if (typeof number !== "number" || !Number.isSafeInteger(number)) return void 0;
    numbers.set(id, number);
  }
  return numbers;
}
function parseCounts(value) {
  const counts = parseWholeNumbers(parseJson(value));
  return counts && [...counts.values()].every((count) => count >= 0) ? counts : void 0;
}
function parseList(value) {
  const gids = parseJson(value);
  return isTextList(gids) ? gids.map(idOfGid) : void 0;
}
function parseModel(value) {
  const json = parseJson(value);
  if (!isPlainObject(json) || json.version !== METAFIELD_VERSION || !Number.isSafeInteger(json.base)) return void 0;
  const adjust = parseWholeNumbers(json.adjust);
  if (!adjust) return void 0;
  const model = { base: json.base, adjust };
  for (const name of ID_LISTS) {
    const ids = json[name];
    if (isTextList(ids)) model[name] = ids;
  }
  if (json.chooseOnPage === true) model.chooseOnPage = true;
  return model;
}

// src/core/shared/score.ts
var DEFAULT_BASE = 50;
function scorerOf({ counts, model }) {
  let divisor = model?.base ?? DEFAULT_BASE;
  for (const count of counts.values()) divisor += count;
  if (divisor <= 0) return () => 0;
  return (id) => Math.floor((1e3 * (counts.get(id) ?? 0) + (model?.adjust.get(id) ?? 0)) * 1e3 / divisor);
}
function rankList(values, candidates, cap) {
  const score = scorerOf(values);
  const blocked = values.model?.blocked ?? [];
  const allowed = [...new Set(candidates)].filter((id) => !blocked.includes(id));
  const pins = (values.model?.pinned ?? []).filter((id) => allowed.includes(id));
  const ranked = allowed.filter((id) => !pins.includes(id)).map((id) => ({ id, score: score(id) })).filter((candidate) => candidate.score > 0).sort((a, b) => b.score - a.score || compareIds(a.id, b.id));
  return [...pins, ...ranked.map(({ id }) => id)].slice(0, cap);
}

// flow/script/counts.ts
function addOrder(stored, partners, cap, mustStay) {
  const kept = new Map([...stored].filter(([id]) => mustStay(id)));
  const raised = partners.map((id) => [id, (stored.get(id) ?? 0) + 1]);
  for (const [id, count] of highestFirst(raised)) if (kept.has(id) || kept.size < cap) kept.set(id, count);
  for (const [id, count] of highestFirst([...stored])) {
    if (kept.size >= cap) break;
    if (!kept.has(id)) kept.set(id, count);
  }
  return kept;
}
var highestFirst = (counts) => counts.sort((a, b) => b[1] - a[1]);

// flow/script/updates.ts
function updatesFor(basket, settings) {
  const updates = { counts: [], lists: [] };
  for (const { id, read: product } of basket) {
    const countsValue = product.boughtTogether?.value ?? metafieldOf(product, COUNTS)?.value;
    const stored = isBlank(countsValue) ? /* @__PURE__ */ new Map() : parseCounts(countsValue);
    if (!stored) {
      console.log(`Product ${id} is left alone: its counts cannot be read.`);
      continue;
    }
    const modelValue = metafieldOf(product, MODEL)?.value;
    const model = parseModel(modelValue);
    const unknownModel = !model && !isBlank(modelValue);
    const mustStay = (partner) => unknownModel || Boolean(model?.adjust.has(partner));
    const partners = basket.filter((partner) => partner.id !== id);
    const counts = addOrder(stored, idsOf(partners), settings.caps.counts, mustStay);
    updates.counts.push({ product, value: countsJson(counts) });
    const listValue = metafieldOf(product, LIST)?.value;
    const oldList = isBlank(listValue) ? [] : parseList(listValue);
    if (unknownModel || !oldList) {
      console.log(`Product ${id} keeps its list: its ${oldList ? "model" : "list"} cannot be read.`);
      continue;
    }
    const list = newList({ counts, model, list: oldList }, partners, settings);
    if (list.length > 0 && list.join() !== oldList.join()) updates.lists.push({ product, value: listJson(list) });
  }
  return updates;
}
function newList(values, partners, settings) {
  const inOrder = idsOf(partners);
  const fromBefore = values.list.filter((id) => !inOrder.includes(id)).map((id) => ({ id }));
  const candidates = [...fromBefore, ...partners].filter((product) => canBeListed(product, settings));
  return rankList(values, idsOf(candidates), settings.caps.list);
}
var idsOf = (products) => products.map(({ id }) => id);

// flow/script/count-order.ts
var MOST_RESULT_BYTES = 43e3;
function countOrder(input, writesFor, noWrites) {
  let result;
  try {
    const settings = readSettings(input.shop.boughtTogetherSettings?.value);
    const updates = updatesFor(basketOf(input.order, settings), settings);
    if (updates.counts.length === 0) throw new Skip(`none of its products' counts can be read. ${LEFT_FOR_SYNC}`);
    const reason = `Counting this order. Counts to write: ${updates.counts.length}. Lists: ${updates.lists.length}.`;
    result = { ready: true, reason, ...writesFor(updates) };
    if (bytesAtMost(result) > MOST_RESULT_BYTES) throw new Skip(`its result is too large for Flow. ${LEFT_FOR_SYNC}`);
  } catch (error) {
    const why = error instanceof Skip ? error.message : `its data could not be read (${error}). ${LEFT_FOR_SYNC}`;
    result = { ready: false, reason: `Skipped this order: ${why}.`, ...noWrites };
  }
  console.log(result.reason);
  return result;
}
var bytesAtMost = (value) => JSON.stringify(value).replace(/[^ -~]|[<>&]/g, "\\u0000").length;

// flow/script/guarded.ts
var MOST_ENTRIES = 25;
export default function main(input) {
  const noWrites = { countsInput: "", listsChanged: false, listsInput: "" };
  return countOrder(input, (updates) => guardedWrites(updates, input.order.id), noWrites);
}
function guardedWrites({ counts, lists }, orderId) {
  const marker = { ownerId: orderId, ...COUNTED, value: "true", compareDigest: null };
  const entries = [...counts.map((update) => guardedEntry(update, COUNTS)), marker];
  if (entries.length > MOST_ENTRIES) throw new Skip(`it has too many products for one write. ${LEFT_FOR_SYNC}`);
  return {
    countsInput: JSON.stringify({ metafields: entries }),
    listsChanged: lists.length > 0,
    listsInput: JSON.stringify({ metafields: lists.map((update) => guardedEntry(update, LIST)) })
  };
}
function guardedEntry({ product, value }, name) {
  const stored = metafieldOf(product, name);
  if (stored && !stored.compareDigest) throw new Skip("Flow gave no compare digest. Use the basic workflow instead");
  return { ownerId: product.id, ...name, value, compareDigest: stored?.compareDigest ?? null };
}
