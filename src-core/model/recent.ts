/** A cache that forgets what was used longest ago. The newest entry stays whatever it weighs. */
export class Recent<Value> {
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;
  readonly #weigh: (value: Value) => number;
  #weight = 0;

  constructor(capacity: number, weigh: (value: Value) => number = () => 1) {
    this.#capacity = capacity;
    this.#weigh = weigh;
  }

  get(key: string): Value | undefined {
    const value = this.take(key);
    return value === undefined ? undefined : this.set(key, value);
  }

  take(key: string): Value | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined) this.#weight -= this.#weigh(value);
    this.#entries.delete(key);
    return value;
  }

  set(key: string, value: Value): Value {
    this.take(key);
    this.#weight += this.#weigh(value);
    for (const oldest of this.#entries.keys()) {
      if (this.#weight <= this.#capacity) break;
      this.take(oldest);
    }
    this.#entries.set(key, value);
    return value;
  }
}

/** Remembers the last few results of a costly calculation, such as geometry that scans share. */
export function recentResults<T>(
  capacity: number,
  weigh?: (value: T) => number,
): (key: string, compute: () => T) => T {
  const results = new Recent<T>(capacity, weigh);
  return (key, compute) => {
    // Null is a result too.
    const known = results.get(key);
    return known === undefined ? results.set(key, compute()) : known;
  };
}
