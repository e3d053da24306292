/** Running means of one quantity for each part of each split. One that has no sample borrows the mean of all. */
export class History {
  private readonly entries = new Map<number, { mean: number; count: number }>();
  private total = 0;

  /** With a finite `memory`, old samples fade. */
  constructor(private readonly memory = Infinity) {}

  add(key: number, part: number, sample: number): void {
    if (!Number.isFinite(sample)) return;
    const entry = this.entries.get(3 * key + part) ?? { mean: 0, count: 0 };
    if (entry.count++ === 0) this.entries.set(3 * key + part, entry);
    const change = (sample - entry.mean) / Math.min(entry.count, this.memory);
    entry.mean += change;
    this.total += change;
  }

  count(key: number, part: number): number {
    return this.entries.get(3 * key + part)?.count ?? 0;
  }

  mean(key: number, part: number): number {
    return this.entries.get(3 * key + part)?.mean ?? (this.entries.size > 0 ? this.total / this.entries.size : 1);
  }
}
