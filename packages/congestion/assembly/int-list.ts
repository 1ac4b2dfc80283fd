/** A list that grows. The standard array's `push` and `length` are calls, which the searches cannot afford. */
export class IntList {
  [key: number]: i32;
  length: i32 = 0;
  items: StaticArray<i32> = new StaticArray<i32>(8);

  @inline @operator("[]") get(index: i32): i32 {
    return this.items[index];
  }

  @inline @operator("[]=") set(index: i32, item: i32): void {
    this.items[index] = item;
  }

  @inline push(item: i32): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const larger = new StaticArray<i32>(2 * this.length);
    memory.copy(changetype<usize>(larger), changetype<usize>(this.items), <usize>(this.length << 2));
    this.items = larger;
  }
}
