import type { FinderData } from "../finder-data.ts";
import { byId } from "./elements.ts";

export const { products, reasons, rules }: FinderData = JSON.parse(byId("finder-data").textContent ?? "");
