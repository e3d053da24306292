/** One end of a channel to another thread. Messages are copied, and heard only between two slices of work. */
export interface Line {
  send(message: unknown): void;
  /** `lost` is called if the other thread fails. */
  listen(hear: (message: unknown) => void, lost: () => void): void;
  close(): void;
}

/** Threads that a long search may start. The host supplies them, and runs `serveSearch` at the far end of each line. */
export interface Crew {
  /** How many, besides the thread that solves. */
  readonly size: number;
  /** Seconds that a search runs alone first: 1 unless given. */
  readonly delay?: number;
  start(): Line;
}
