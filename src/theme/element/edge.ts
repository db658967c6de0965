// Some drawers have no margin of their own, and leave that to each line. CSS cannot tell, and forks of one theme differ.

/** Anything narrower is a border, not a margin. */
const LEAST_MARGINS_PX = 8;

function reachesEdge(element: HTMLElement): boolean {
  const width = element.offsetWidth;
  for (let box = element.parentElement; width && box; box = box.parentElement) {
    if (box.clientWidth - width > LEAST_MARGINS_PX) return false;
    const { position, backgroundColor } = getComputedStyle(box);
    const isPanel = position === "fixed" || (position === "absolute" && backgroundColor.startsWith("rgb("));
    if (isPanel) return true;
  }
  return width > 0;
}

/** Gives the element the CSS state `at-edge`. Unlike a class, a state outlives Horizon's redraw. */
export function watchEdge(element: HTMLElement): void {
  const states = element.attachInternals?.().states;
  const measure = (): void => void states?.[reachesEdge(element) ? "add" : "delete"]("at-edge");
  // Before the first paint, and again when a hidden drawer comes into sight.
  requestAnimationFrame(measure);
  new IntersectionObserver(measure).observe(element);
}
