// What each further thread runs.
import type { OrderFormat } from "../formats/format.ts";
import { type Header, Table } from "../tables/table.ts";
import { serveParts } from "../tables/threads.ts";
import { LineReader } from "./line-reader.ts";

serveParts(({ header, detailed }: { header: Header<OrderFormat>; detailed: boolean }) => {
  const table = new Table(header);
  return { table, digester: new LineReader(table, detailed) };
});
