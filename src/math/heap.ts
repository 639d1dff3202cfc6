/** A binary min-heap over the items 0 to `size - 1`, in which an item's key can be lowered. */
export class Heap {
  length = 0;
  #items: Int32Array;
  #keys: Float64Array;
  /** Each item's place in the heap, or -1. */
  #places: Int32Array;

  constructor(size: number) {
    this.#items = new Int32Array(size);
    this.#keys = new Float64Array(size);
    this.#places = new Int32Array(size).fill(-1);
  }

  /** Adds the item, or lowers its key if it is already there. A higher key is ignored. */
  push(item: number, key: number): void {
    const items = this.#items, keys = this.#keys, places = this.#places;
    if (places[item] >= 0 && keys[places[item]] <= key) return;
    let place = places[item] < 0 ? this.length++ : places[item];
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (keys[parent] <= key) break;
      keys[place] = keys[parent];
      places[items[place] = items[parent]] = place;
      place = parent;
    }
    keys[place] = key;
    places[items[place] = item] = place;
  }

  /** Removes and returns the item with the least key. */
  pop(): number {
    const items = this.#items, keys = this.#keys, places = this.#places;
    const least = items[0], length = --this.length, item = items[length], key = keys[length];
    let place = 0;
    for (let child = 1; child < length; child = 2 * place + 1) {
      child += +(keys[child + 1] < keys[child]);
      if (key <= keys[child]) break;
      keys[place] = keys[child];
      places[items[place] = items[child]] = place;
      place = child;
    }
    keys[place] = key;
    places[items[place] = item] = place;
    places[least] = -1;
    return least;
  }

  clear(): void {
    while (this.length > 0) this.#places[this.#items[--this.length]] = -1;
  }
}
