/** Holds recent values, each for one owner, and forgets the oldest to stay within its bounds. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, { owner: string; value: Value; size: number; expiry: number }>();
  private size = 0;

  constructor(private readonly bounds: { count: number; bytes: number; lifetimeMs: number }) {}

  put(key: string, owner: string, value: Value, size: number): void {
    this.size += size - (this.entries.get(key)?.size ?? 0);
    this.entries.delete(key);
    this.makeRoom(1);
    this.entries.set(key, { owner, value, size, expiry: Date.now() + this.bounds.lifetimeMs });
  }

  get(key: string, owner: string): Value | undefined {
    this.makeRoom(0);
    const entry = this.entries.get(key);
    return entry?.owner === owner ? entry.value : undefined;
  }

  /** Oldest first. */
  values(owner: string): Value[] {
    this.makeRoom(0);
    return [...this.entries.values()].filter((entry) => entry.owner === owner).map(({ value }) => value);
  }

  /** Only an addition can push an entry out, so the newest is held however large it is. */
  private makeRoom(adding: number): void {
    const { count, bytes } = this.bounds;
    for (const [key, { size, expiry }] of this.entries) {
      const isCrowded = adding > 0 && (this.entries.size + adding > count || this.size > bytes);
      if (!isCrowded && expiry > Date.now()) return;
      this.entries.delete(key);
      this.size -= size;
    }
  }
}
