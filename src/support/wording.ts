export const formatNumber = (count: number): string => count.toLocaleString("en-US");

/** "1 order", "1,200 orders". */
export const plural = (count: number, noun: string, many: string = `${noun}s`): string =>
  `${formatNumber(count)} ${count === 1 ? noun : many}`;
