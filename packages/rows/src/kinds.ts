/** Numbers items by their keys, and keeps the first of each kind. */
export class Kinds<Item> {
  readonly examples: Item[] = [];
  readonly #ids = new Map<unknown, number>();

  constructor(private readonly keyOf: (item: Item) => unknown) {}

  idOf(item: Item): number {
    const key = this.keyOf(item);
    const id = this.#ids.get(key);
    if (id !== undefined) return id;
    this.#ids.set(key, this.examples.length);
    return this.examples.push(item) - 1;
  }
}

/** By master: the first that has its key, and stands for all that do. */
export function firstMasters(count: number, keyOf: (master: number) => unknown): Int32Array {
  const kinds = new Kinds(keyOf);
  return Int32Array.from({ length: count }, (_, master) => kinds.examples[kinds.idOf(master)]);
}
