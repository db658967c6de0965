export const formatNumber = (count: number): string => count.toLocaleString("en-US");

/** "1 order", "1,200 orders". */
export const plural = (count: number, noun: string, many: string = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : many}`;

/** "2024-05-31", in UTC. */
export const formatDay = (time: number): string => new Date(time).toISOString().slice(0, 10);
