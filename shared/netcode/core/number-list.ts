/** A list of whole numbers that keeps its memory when it is emptied, as an array does not. */
export class NumberList {
  length = 0;
  items = new Int32Array(8);

  push(number: number): void {
    if (this.length === this.items.length) {
      const { items } = this;
      this.items = new Int32Array(2 * items.length);
      this.items.set(items);
    }
    this.items[this.length++] = number;
  }

  /** Good until the list next changes. */
  get all(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
