/** Pairs of infeasibility and objective that later points must improve on, in one or the other. */
export class Filter {
  private entries: { infeasibility: number; objective: number }[] = [];

  accepts(infeasibility: number, objective: number): boolean {
    return this.entries.every((entry) => infeasibility < entry.infeasibility || objective <= entry.objective);
  }

  add(infeasibility: number, objective: number): void {
    this.entries = this.entries.filter((entry) => entry.infeasibility < infeasibility || entry.objective < objective);
    this.entries.push({ infeasibility, objective });
  }

  clear(): void {
    this.entries = [];
  }
}
