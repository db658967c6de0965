/** Most themes fetch their drawer before they redraw it. */
const REDRAW_TIMEOUT_MS = 4000;
const POLL_MS = 25;

export const pause = (ms?: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Whether it became true within the time that a theme gets to redraw. */
export async function until(isDone: () => boolean): Promise<boolean> {
  for (let waited = 0; !isDone() && waited < REDRAW_TIMEOUT_MS; waited += POLL_MS) await pause(POLL_MS);
  return isDone();
}
