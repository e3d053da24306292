import { loadEngines } from '../engines/linear/load.ts';
import { SearchHelper } from '../methods/branching/crew/helper.ts';
import type { Order } from '../methods/branching/crew/messages.ts';
import type { Line } from '../methods/crew.ts';
import { drive } from './drive.ts';

/** Helps the search at the other end of a line, for as long as the thread lives. It rejects if the help fails. */
export async function serveSearch(line: Line): Promise<never> {
  const engines = await loadEngines({ highs: false });
  return new Promise((_, fail) => {
    let helper: SearchHelper | undefined;
    let jobs = Promise.resolve();
    function hear(order: Order): void {
      if (order.kind === 'model') helper = new SearchHelper(order.problem, engines, (reply) => line.send(reply));
      else if (order.kind === 'incumbent') helper?.learn(order.x);
      else (jobs = jobs.then(() => helper && drive(helper.work(order)))).catch(fail);
    }
    line.listen(
      (order) =>
        Promise.resolve(order as Order)
          .then(hear)
          .catch(fail),
      fail,
    );
  });
}
