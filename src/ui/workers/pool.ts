import { Connection, Interrupted, type Call } from './connection.ts';

/** How many calls the pool runs at once. One core is left to the page. */
export const POOL_SIZE = Math.max(2, Math.min(6, navigator.hardwareConcurrency - 1));
/** Milliseconds after which all idle workers but one give their memory back. */
const IDLE_TIME = 30_000;

let free: Connection | undefined;
let idle: Connection[] = [];
let vacancies = POOL_SIZE;
let retirement: ReturnType<typeof setTimeout> | undefined;
const waiting: (() => void)[] = [];

/** Runs a short call on the worker that never solves. */
export async function onFreeWorker(call: Call): Promise<unknown> {
  call.signal?.throwIfAborted();
  if (!free?.alive) free = new Connection();
  try {
    return await free.call(call);
  } catch (error) {
    if (error instanceof Interrupted && !call.signal?.aborted) return onFreeWorker(call);
    throw error;
  }
}

/** Runs a call on a worker of its own, as soon as there is one. An `urgent` call does not wait. */
export async function onPool(call: Call, urgent = false): Promise<unknown> {
  while (vacancies <= 0 && !urgent) await new Promise<void>((resume) => waiting.push(resume));
  vacancies--;
  let connection: Connection | undefined;
  try {
    call.signal?.throwIfAborted();
    idle = idle.filter(({ alive }) => alive);
    connection = idle.pop() ?? new Connection();
    return await connection.call(call);
  } finally {
    if (connection?.alive) idle.push(connection);
    vacancies++;
    waiting.shift()?.();
    clearTimeout(retirement);
    retirement = setTimeout(retireSpares, IDLE_TIME);
  }
}

/** Starts the pool's first worker with a call that only loads code. The next call joins it there. */
export function warmPool(call: Call): void {
  const connection = new Connection();
  idle.push(connection);
  // Whatever goes wrong will go wrong again for the call that needs it, and be reported then.
  connection.call(call).catch(() => undefined);
}

function retireSpares(): void {
  for (const spare of idle.splice(0, idle.length - 1)) spare.close(new Interrupted());
}
