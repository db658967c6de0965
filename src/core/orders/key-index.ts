import { mixBits } from "../../support/random.ts";

/** Numbers order keys 0, 1, 2… as they first appear. A Map would stop at 16 million entries and take far more memory. */
export class KeyIndex {
  size: number = 0;
  keys: Float64Array = new Float64Array(512);
  /** Open addressing; a slot holds a position plus 1, or 0 when free. */
  private slots: Uint32Array = new Uint32Array(1024);
  /** How many of the keys are in the slots. The rest wait until a search needs them. */
  private slotted: number = 0;
  private lowest: number = Infinity;
  private highest: number = -Infinity;
  /** No key lies between these two. A further export fills such a gap from its far end. */
  private gapFrom: number = 0;
  private gapTo: number = 0;

  /** The key's position, or -1. */
  find(key: number): number {
    // Order numbers mostly come rising or falling, and then no search is ever needed.
    if (key < this.lowest || key > this.highest || (key > this.gapFrom && key < this.gapTo)) return -1;
    if (key === this.keys[this.size - 1]) return this.size - 1;
    if (this.slotted < this.size) this.fillSlots();
    return this.slots[this.slotOf(key)] - 1;
  }

  /** The key's position, which is new if the key is. */
  add(key: number): number {
    const known = this.find(key);
    if (known >= 0) return known;
    if (this.size === this.keys.length) this.keys = grown(this.keys);
    this.keys[this.size] = key;
    if (this.size > 0) this.moveGap(key);
    this.lowest = Math.min(this.lowest, key);
    this.highest = Math.max(this.highest, key);
    return this.size++;
  }

  private moveGap(key: number): void {
    if (key > this.highest) {
      this.gapFrom = this.highest;
      this.gapTo = key;
    } else if (key < this.lowest) {
      this.gapFrom = key;
      this.gapTo = this.lowest;
    } else if (key > this.gapFrom && key < this.gapTo) {
      if (key - this.gapFrom < this.gapTo - key) this.gapFrom = key;
      else this.gapTo = key;
    }
  }

  private slotOf(key: number): number {
    const mask = this.slots.length - 1;
    // Neighbouring numbers get neighbouring slots, and step aside together, so they share their visits to memory.
    const low = key | 0;
    let slot = (mixBits((low >> 5) ^ Math.imul((key / 2 ** 32) | 0, 0x9e3779b1)) + (low & 31)) & mask;
    while (this.slots[slot] !== 0 && this.keys[this.slots[slot] - 1] !== key) slot = (slot + 33) & mask;
    return slot;
  }

  private fillSlots(): void {
    if (this.slots.length < this.size * 2) {
      this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(this.size * 2)));
      this.slotted = 0;
    }
    while (this.slotted < this.size) {
      const slot = this.slotOf(this.keys[this.slotted]);
      this.slots[slot] = ++this.slotted;
    }
  }
}

/** Four times as long. Memory that is never written to costs nothing, but each copy does. */
export function grown<Column extends Float64Array | Float32Array | Uint32Array | Uint8Array>(column: Column): Column {
  const longer = new (column.constructor as new (length: number) => Column)(column.length * 4);
  longer.set(column);
  return longer;
}
