import type { Reading } from '../../../workers/queries/language.ts';
import type { Multipliers, Position, Verdict } from '../../analysis/verdict/verdict.ts';
import type { SymbolKind } from '../../formats/ampl/language/symbols.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';

const STRONGEST_FIRST = ['S', 'M', 'A', 'C', 'W'] as const;
const POSITIONS: Record<Position, string> = {
  lower: 'at its lower bound',
  upper: 'at its upper bound',
  equal: 'fixed',
};

const entry = <T>(table: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

function activity(kind: SymbolKind, { name, violation }: Reading, { sets }: Verdict): string {
  if (violation > TOLERANCE.feasibility)
    return Number.isFinite(violation) ? `violated by ${formatNumber(violation, 3)}` : 'undefined';
  if (!sets || kind === 'objective') return '';
  if (kind === 'constraint') return entry(sets.constraints, name) ? 'active' : 'inactive';
  if (kind === 'pair')
    return sets.biactive.includes(name)
      ? 'biactive'
      : sets.onlyG.includes(name)
        ? 'G active'
        : sets.onlyH.includes(name)
          ? 'H active'
          : '';
  const position = entry(sets.bounds, name);
  return position ? POSITIONS[position] : '';
}

const shown = (value: number) => formatNumber(value, 5);

function multipliersOf(kind: SymbolKind, name: string, { sets }: Verdict, multipliers: Multipliers): string[] {
  const of = (part: keyof Multipliers) => shown(entry(multipliers[part], name) ?? 0);
  if (kind === 'pair') return [of('G'), of('H')];
  if (kind === 'constraint') return [of('constraints')];
  return [sets && entry(sets.bounds, name) && !sets.repeatedBounds.includes(name) ? of('bounds') : ''];
}

/** Value, activity and multiplier in columns, and a sentence on which multipliers these are. */
export function readingsTable(
  kind: SymbolKind,
  readings: readonly Reading[],
  verdict: Verdict,
  showsMultipliers: boolean,
) {
  const proven = showsMultipliers ? STRONGEST_FIRST.find((name) => verdict.witnesses?.[name]) : undefined;
  const witness = kind !== 'objective' && proven && verdict.witnesses?.[proven];
  const rows = readings.map((reading) => [
    reading.name,
    ...reading.values.map(shown),
    activity(kind, reading, verdict),
    ...(witness ? multipliersOf(kind, reading.name, verdict, witness) : []),
  ]);
  const heads = kind === 'pair' ? ['', 'G', 'H', '', 'ν', 'ξ'] : ['', 'value', '', 'multiplier'];
  const isUsed = (_: string, column: number) => rows.some((row) => row[column]);
  const others = verdict.qualifications?.LICQ === true ? '' : ' Others may exist.';
  return {
    rows: [heads, ...rows].map((row) => row.filter(isUsed)),
    remark: isUsed('', heads.length - 1) ? `These multipliers show ${proven}-stationarity.${others}` : '',
  };
}
