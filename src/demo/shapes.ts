// The sample shop's things, as SVG on a square of 120. Each stands on the line y = 96, and takes its main colour.

export type Shape = (colour: string) => string;

const INK = "#35302b";
const CREAM = "#fffaf1";
const WOOD = "#b9824f";
const STEEL = "#b4babd";
const GLASS = "#ffffffa6";
const COFFEE = "#6b4128";
const SHADE = "#00000018";
const SHINE = "#ffffff70";

const fill = (colour: string, path: string): string => `<path d="${path}" fill="${colour}"/>`;
const line = (colour: string, width: number, path: string): string =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`;
const box = (colour: string, x: number, y: number, width: number, height: number, corner: number = 2): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${corner}" fill="${colour}"/>`;
const dot = (colour: string, x: number, y: number, radius: number): string =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}"/>`;
const glass = (path: string): string => fill(GLASS, path) + line("#8fa3a8", 1.2, path);

export const bag: Shape = (colour: string): string =>
  fill(colour, "M39 27h42l4 65q0 4-4 4H39q-4 0-4-4z") +
  fill(SHADE, "M74 27h7l4 65q0 4-4 4h-5z") +
  box(colour, 38, 21, 44, 8, 1) +
  box(SHADE, 38, 27, 44, 3, 0) +
  box(CREAM, 44, 48, 28, 35) +
  `<ellipse cx="58" cy="61" rx="5.5" ry="7.5" fill="${COFFEE}" transform="rotate(25 58 61)"/>` +
  line(CREAM, 1.1, "M61 54.5q-4 3-3 6.5t-3 6.5") +
  line(colour, 1.6, "M50 74h16M53 78h10");

export const tin: Shape = (colour: string): string =>
  box(colour, 38, 36, 44, 60, 4) +
  box(SHADE, 73, 38, 9, 58, 3) +
  box("#cdb27a", 36, 28, 48, 12, 3) +
  dot(CREAM, 58, 67, 13) +
  fill("#6d8a55", "M51 74q-2-14 14-14 1 15-14 14") +
  line(CREAM, 1, "M52 73l8-8");

export const dripper: Shape = (colour: string): string =>
  line(colour, 5, "M80 52q17-2 14 11t-24 11") +
  fill(CREAM, "M30 30q28-7 56 0l-5 12H35z") +
  fill(colour, "M26 39h64L68 84H48z") +
  fill(SHADE, "M78 39h12L68 84h-5z") +
  box(colour, 24, 37, 68, 5, 2.5) +
  line(SHINE, 1.5, "M39 48l12 29M51 48l5 29M64 48l-4 29") +
  box(colour, 45, 88, 26, 8) +
  box(SHADE, 45, 88, 26, 8) +
  box(colour, 31, 83, 54, 7, 3.5);

export const filters: Shape = (colour: string): string =>
  [-14, 0, 14]
    .map(
      (turn) =>
        `<g transform="rotate(${turn} 60 94)">${fill(colour, "M60 94L33 38q27-14 54 0z")}${line("#c9b592", 0.8, "M60 94L33 38q27-14 54 0zM59 88L37 40")}</g>`,
    )
    .join("") +
  box("#5f7f6b", 40, 72, 40, 24) +
  line(CREAM, 1.8, "M50 81h20M54 87h12");

export const server: Shape = (colour: string): string =>
  line("#8fa3a8", 4, "M72 44h12q9 0 9 10t-10 20") +
  glass("M36 32h38l-2 13q12 20 12 41 0 10-10 10H40q-10 0-10-10 0-21 13-41z") +
  fill(colour, "M36 66h42q3 10 3 20 0 7-7 7H40q-7 0-7-7 0-10 3-20") +
  box(WOOD, 42, 41, 31, 6, 1) +
  line(SHINE, 2, "M40 72q-2 7-2 13") +
  line("#8fa3a8", 1, "M58 54h7M60 60h7");

export const press: Shape = (colour: string): string =>
  line(INK, 4, "M77 46h8q6 0 6 6v24q0 6-6 6h-8") +
  glass("M38 36h39v58H38z") +
  box(colour, 40, 54, 35, 39, 1) +
  line(STEEL, 2.2, "M57.5 20v33M41 53h33") +
  dot(INK, 57.5, 19, 4.5) +
  fill(STEEL, "M36 38q0-9 21.5-9T79 38z") +
  box(STEEL, 37, 44, 41, 4, 0) +
  box(STEEL, 37, 88, 41, 8, 1) +
  line(SHINE, 2, "M45 60v22");

export const moka: Shape = (colour: string): string =>
  line(INK, 5, "M77 38h8q6 1 6 8v13") +
  fill(colour, "M30 35h49l-7 28H46l-6-19zM46 68h26l8 28H38z") +
  fill(SHADE, "M67 35h12l-7 28h-7zM65 68h7l8 28H68z") +
  fill(SHINE, "M45 35h7l2 28h-4zM50 68h4l-3 28h-7z") +
  fill(colour, "M40 34l19-9 20 9z") +
  box(INK, 56, 19, 6, 7) +
  box("#7e8588", 45, 63, 28, 5, 0) +
  dot("#cdb27a", 60, 78, 2);

export const ring: Shape = (colour: string): string =>
  dot(colour, 60, 65, 31) +
  dot("#dfe3e4", 60, 65, 24) +
  dot(SHADE, 60, 65, 4) +
  [9, 14, 19]
    .map(
      (radius) =>
        `<circle cx="60" cy="65" r="${radius}" fill="none" stroke="#8b9396" stroke-width="1.6" stroke-linecap="round" stroke-dasharray="0 4"/>`,
    )
    .join("");

export const jar: Shape = (colour: string): string =>
  glass("M43 36h34v5q7 3 7 11v36q0 8-8 8H44q-8 0-8-8V52q0-8 7-11z") +
  box(colour, 39, 51, 42, 42, 6) +
  box(WOOD, 40, 28, 40, 9) +
  box(CREAM, 48, 62, 24, 18) +
  line(colour, 1.6, "M53 69h14M56 74h8") +
  line(SHINE, 2, "M43 57v28");

export const bottle: Shape = (colour: string): string =>
  fill(colour, "M55 26h10v14q11 5 11 16v35q0 5-5 5H49q-5 0-5-5V56q0-11 11-16z") +
  box(INK, 53, 19, 14, 9) +
  box(CREAM, 44, 61, 32, 24, 0) +
  line(colour, 1.6, "M52 70h16M55 76h10") +
  line(SHINE, 2, "M49 56q0-6 5-9");

export const tray: Shape = (colour: string): string =>
  [28, 50, 72].map((x) => box(GLASS, x, 55, 20, 24, 4) + line("#9fc0cc", 1.4, `M${x + 4} 66v-4q0-3 3-3h5`)).join("") +
  fill(colour, "M23 72h74l-4 24H27z") +
  line(SHADE, 1.5, "M49 76v18M71 76v18") +
  box(colour, 20, 70, 80, 5);

export const handGrinder: Shape = (colour: string): string =>
  line(STEEL, 3, "M54 36v-8h15l6-4h12") +
  dot(WOOD, 87, 19, 6) +
  box(colour, 39, 36, 30, 60, 4) +
  box(SHADE, 61, 36, 8, 60, 3) +
  box(STEEL, 38, 33, 32, 6) +
  box(STEEL, 39, 74, 30, 3, 0) +
  line(SHINE, 1, "M44 46v21M49 46v21M54 46v21M59 46v21");

export const grinder: Shape = (colour: string): string =>
  glass("M40 22h40l-7 21H47z") +
  fill(COFFEE, "M45 30h30l-4 12H49z") +
  box(INK, 38, 19, 44, 4) +
  box(colour, 41, 43, 38, 53, 5) +
  dot(STEEL, 60, 55, 6) +
  line(INK, 1.4, "M60 55v-4") +
  box("#ffffff55", 48, 69, 24, 23) +
  box(COFFEE, 50, 82, 20, 8, 1);

export const brush: Shape = (colour: string): string =>
  box(colour, 55, 20, 10, 48, 5) +
  box(STEEL, 52, 62, 16, 12, 1) +
  fill("#dcc291", "M52 74h16l7 22H45z") +
  line(SHADE, 1, "M55 76l-3 19M60 76v19M65 76l3 19") +
  dot(CREAM, 60, 27, 1.8);

export const kettle: Shape = (colour: string): string =>
  line(colour, 3.5, "M42 84q-13 0-13-15T19 47") +
  line(colour, 3.5, "M76 52h11") +
  line(WOOD, 6.5, "M88 51l11 24") +
  fill(colour, "M47 46h29l8 44H39z") +
  fill(SHADE, "M69 46h7l8 44H74z") +
  box(colour, 50, 42, 23, 5) +
  box(WOOD, 57, 34, 9, 8) +
  box(INK, 35, 90, 53, 6) +
  line(SHINE, 2, "M50 54l-4 28");

export const carton: Shape = (colour: string): string =>
  box(colour, 34, 34, 42, 62, 1) +
  fill(colour, "M76 34l10 5v53l-10 4z") +
  fill("#00000030", "M76 34l10 5v53l-10 4z") +
  fill(CREAM, "M55 46q9 11 9 17a9 9 0 0 1-18 0q0-6 9-17") +
  line(CREAM, 1.8, "M44 81h22M48 87h14");

export const scale: Shape = (colour: string): string =>
  line(CREAM, 3, "M73 54q10 0 9 7t-11 7") +
  fill(CREAM, "M43 48h31v12q0 15-15.5 15T43 60z") +
  box(STEEL, 28, 74, 64, 5) +
  box(colour, 24, 79, 72, 17, 4) +
  box("#cfe3d4", 48, 83, 24, 9, 1.5) +
  line(INK, 1.3, "M56 85.5v4M60 85.5h3v4h-3zM66 89.5h.1") +
  dot(SHINE, 35, 87.5, 2.5) +
  dot(SHINE, 85, 87.5, 2.5);

export const machine: Shape = (colour: string): string =>
  box("#8b9396", 34, 44, 52, 46, 0) +
  box(colour, 28, 25, 64, 25, 5) +
  box(colour, 28, 87, 64, 9) +
  dot(CREAM, 60, 37, 6.5) +
  line(INK, 1.2, "M60 37l3-3") +
  dot(INK, 40, 37, 2.5) +
  dot(INK, 80, 37, 2.5) +
  box("#dfe3e4", 50, 50, 20, 10) +
  line(WOOD, 4.5, "M49 57H24") +
  line("#dfe3e4", 2.5, "M86 51l7 9v15") +
  line(COFFEE, 1.5, "M60 61v13") +
  fill(CREAM, "M51 73h18v6q0 8-9 8t-9-8z");

export const tamper: Shape = (colour: string): string =>
  fill(colour, "M60 30q15 0 15 13 0 8-6 17t-1 18H52q5-9-1-18t-6-17q0-13 15-13") +
  line(SHINE, 2, "M51 44q0-7 6-8") +
  fill(STEEL, "M50 77h20l14 8v11H36V85z") +
  box(SHADE, 36, 86, 48, 10, 0);

export const pitcher: Shape = (colour: string): string =>
  line(colour, 4, "M76 46h14v28H79") +
  fill(colour, "M29 36h47l5 54q0 6-6 6H42q-6 0-6-6l3-40z") +
  fill(SHADE, "M67 36h9l5 54q0 6-6 6h-4z") +
  line(SHINE, 2.5, "M46 48l-3 40");

export const bowl: Shape = (colour: string): string =>
  box(colour, 47, 88, 26, 8) +
  box(SHADE, 47, 88, 26, 8) +
  fill(colour, "M27 56h66q0 35-33 35T27 56") +
  `<ellipse cx="60" cy="56" rx="33" ry="7" fill="${CREAM}"/><ellipse cx="60" cy="57" rx="28" ry="4.5" fill="#8fae5d"/>` +
  line(SHINE, 2, "M35 69q3 10 11 14");

export const whisk: Shape = (colour: string): string =>
  line(colour, 1.4, [-22, -15, -8, 0, 8, 15, 22].map((x) => `M${60 + x / 5} 68q${x * 1.2} -26 ${x / 2} -40`).join("")) +
  box(colour, 54, 66, 12, 30) +
  box(INK, 53, 65, 14, 3, 1) +
  box(SHADE, 54, 83, 12, 2, 0);

export const teapot: Shape = (colour: string): string =>
  line(WOOD, 3.5, "M42 58q-2-30 20-30t20 30") +
  fill(colour, "M38 84Q24 78 19 58h7q5 10 14 10z") +
  fill(colour, "M62 51q29 0 29 26 0 19-16 19H49q-16 0-16-19 0-26 29-26") +
  box(SHADE, 49, 51, 26, 4) +
  dot(colour, 62, 47, 4) +
  line(SHINE, 2, "M41 75q1-10 9-14");

export const mug: Shape = (colour: string): string =>
  line(colour, 6, "M76 56h5q11 0 11 13T76 82") +
  fill(colour, "M32 46h46v40q0 10-10 10H42q-10 0-10-10z") +
  fill("#e6d3b5", "M32 84h46v2q0 10-10 10H42q-10 0-10-10z") +
  fill(SHADE, "M69 46h9v40q0 10-9 10z") +
  line("#ffffffcc", 2.2, "M48 38q-4-5 0-9t0-8M61 38q-4-5 0-9t0-8");

export const tumbler: Shape = (colour: string): string =>
  fill(colour, "M42 32h36l-4 60q0 4-4 4H50q-4 0-4-4z") +
  fill(SHADE, "M70 32h8l-4 60q0 4-4 4h-2z") +
  box(INK, 41, 22, 38, 8, 3) +
  box(STEEL, 41, 30, 38, 4, 0) +
  line(SHINE, 2, "M49 42l3 44");

export const gift: Shape = (colour: string): string =>
  box(colour, 33, 54, 54, 42) +
  box(SHADE, 33, 54, 54, 7, 0) +
  box(colour, 29, 46, 62, 12) +
  box(CREAM, 56, 46, 8, 50, 0) +
  line(CREAM, 3.5, "M60 45q-6-17-15-12t15 12q6-17 15-12T60 45");
