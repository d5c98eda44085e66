/** First in, first out, in constant time. An array's `shift` and a set's first item both get slower with size. */
export class Queue<T> {
  #items: (T | undefined)[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  get first(): T | undefined {
    return this.#items[this.#head];
  }

  push(item: T): void {
    this.#items.push(item);
  }

  shift(): T | undefined {
    if (this.length === 0) return undefined;
    const item = this.#items[this.#head];
    this.#items[this.#head++] = undefined;
    if (this.#head >= 64 && this.#head >= this.length) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }

  /** Takes out the items that pass the test, and gives them in order. */
  remove(test: (item: T) => boolean): T[] {
    const [items, removed] = [this.#items.slice(this.#head) as T[], [] as T[]];
    [this.#items, this.#head] = [[], 0];
    for (const item of items) (test(item) ? removed : this.#items).push(item);
    return removed;
  }
}
