/** A cache that forgets what was used longest ago. */
export class Recent<T> {
  private readonly values = new Map<string, T>()

  constructor(private readonly size: number) {}

  get(key: string, make: () => T, isFresh: (value: T) => boolean = () => true): T {
    const kept = this.values.get(key)
    const value = kept !== undefined && isFresh(kept) ? kept : make()
    this.values.delete(key)
    this.values.set(key, value)
    if (this.values.size > this.size) this.values.delete(this.values.keys().next().value ?? '')
    return value
  }
}
