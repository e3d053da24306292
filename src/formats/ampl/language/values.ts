import { formatNumber } from '../../../numerics/format.ts';
import { Mistake } from '../mistake.ts';
import { runProgram } from '../run/build.ts';
import { currentValue } from '../run/lookup.ts';
import { forEach } from '../run/loops.ts';
import { frameOf } from '../run/model.ts';
import { showMember, showTuple, subscripted, type Member, type TupleSet } from '../run/sets.ts';
import type { Program } from '../syntax/parser.ts';

const MOST = 8;

function shown(value: Member | TupleSet): string {
  if (typeof value !== 'object') return typeof value === 'number' ? formatNumber(value) : showMember(value);
  const first = Array.from({ length: Math.min(MOST, value.size) }, (_, k) => showTuple(value.at(k))).join(', ');
  return value.size > MOST ? `{${first}, …}, ${value.size} members` : `{${first}}`;
}

/** The first values of a parameter or set, as lines such as `a[1] = 2`, as far as they can be worked out. */
export function valuesOf(program: Program, name: string): string[] {
  const lines: string[] = [];
  if (program.mistakes.length > 0) return lines;
  try {
    const model = runProgram(program);
    const entity = model.entities.get(name);
    if (!entity) return lines;
    const { id, indexing } = entity.declaration;
    forEach(indexing, frameOf(model, 'barred'), (tuple) => {
      const line = () =>
        `${subscripted(name, tuple)} = ${shown(currentValue(model, entity, tuple, id) as Member | TupleSet)}`;
      return lines.push(lines.length < MOST ? line() : '…') > MOST;
    });
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
  }
  return lines;
}
