import { formatDay } from "../support/days.ts";
import { seededRandom } from "../support/random.ts";
import { type Choice, IMPULSE_BUYS, MISSIONS, type Mission, NEW_PRODUCTS, ON_SALE } from "./missions.ts";

const SEED = 2025;
const ORDER_COUNT = 4000;
const OPENS = Date.UTC(2025, 0, 1);
const CLOSES = Date.UTC(2025, 11, 20);
const SECOND_MISSION_CHANCE = 0.06;
const STRAY_PRODUCT_CHANCE = 0.12;
const SECOND_UNIT_CHANCE = 0.08;
const TIP_CHANCE = 0.015;
const MISHAPS: Choice = { cancelled: 0.011, refunded: 0.008 };

/** What an order line says of one variant. */
export interface SoldVariant {
  /** A tip has none. */
  handle?: string;
  name: string;
  sku: string;
  price: string;
  vendor: string;
  ships: boolean;
}

export interface SampleOrder {
  createdAt: number;
  cancelled: boolean;
  refunded: boolean;
  lines: (SoldVariant & { quantity: number })[];
}

type Random = () => number;

const TIP: SoldVariant = { name: "Tip", sku: "", price: "2.00", vendor: "", ships: false };

/** A year of orders, oldest first, and the same every time. `shelf` holds each active product's variants by handle. */
export function sampleOrders(shelf: ReadonlyMap<string, SoldVariant[]>): SampleOrder[] {
  const random = seededRandom(SEED);
  const strays = [...shelf.keys()].filter((handle) => !NEW_PRODUCTS.includes(handle));
  const orders: SampleOrder[] = [];
  while (orders.length < ORDER_COUNT) {
    // The power below 1 makes the shop busier as the year goes on.
    const yearPart = ((orders.length + random()) / ORDER_COUNT) ** 0.85;
    const createdAt = Math.round(OPENS + yearPart * (CLOSES - OPENS));
    const handles = wantedProducts(yearPart, strays, random).filter((handle) => isOnSale(handle, createdAt));
    if (handles.length === 0) continue;
    const lines = handles.map((handle) => {
      const variants = shelf.get(handle);
      if (!variants) throw new Error(`The sample shop has no product "${handle}".`);
      return { ...anyOf(variants, random), quantity: random() < SECOND_UNIT_CHANCE ? 2 : 1 };
    });
    if (random() < TIP_CHANCE) lines.push({ ...TIP, quantity: 1 });
    const mishap = choose(MISHAPS, random());
    orders.push({ createdAt, cancelled: mishap === "cancelled", refunded: mishap !== undefined, lines });
  }
  return orders;
}

function wantedProducts(yearPart: number, strays: string[], random: Random): string[] {
  const choices = [...pickMission(yearPart, random).choices, IMPULSE_BUYS];
  if (random() < SECOND_MISSION_CHANCE) choices.push(...pickMission(yearPart, random).choices);
  const handles = choices.flatMap((choice) => choose(choice, random()) ?? []);
  if (random() < STRAY_PRODUCT_CHANCE) handles.push(anyOf(strays, random));
  return [...new Set(handles)];
}

function pickMission(yearPart: number, random: Random): Mission {
  const missions = Object.values(MISSIONS);
  const awayFromSummer = Math.abs(2 * yearPart - 1);
  const weights = missions.map(
    ({ weights: [start, summer, end] }) => summer + ((yearPart < 0.5 ? start : end) - summer) * awayFromSummer,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return missions[Math.max(0, positionOfDraw(weights, random() * total))];
}

const choose = (choice: Choice, draw: number): string | undefined =>
  Object.keys(choice)[positionOfDraw(Object.values(choice), draw)];

/** Where the running sum of the weights passes the draw, or -1. */
function positionOfDraw(weights: number[], draw: number): number {
  let sum = 0;
  return weights.findIndex((weight) => {
    sum += weight;
    return draw < sum;
  });
}

const anyOf = <Item>(items: Item[], random: Random): Item => items[Math.floor(random() * items.length)];

function isOnSale(handle: string, time: number): boolean {
  if (!ON_SALE[handle]) return true;
  const day = formatDay(time);
  const { from = day, until = day } = ON_SALE[handle];
  return from <= day && day <= until;
}
