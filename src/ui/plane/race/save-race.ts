import { CLASSES } from '../../../analysis/verdict/verdict.ts';
import { download } from '../../components/hand-over.ts';
import { asCsv } from '../../export/csv.ts';
import { fileNameOf } from '../../export/file-name.ts';
import { useWorkbench } from '../../store/store.ts';
import type { Racer } from './use-race.ts';

const FIELDS = ['status', 'stop', 'objective', 'bound', 'violation', 'seconds'] as const;

/** One row a method, with the classes that hold at its last point and all that it counted. */
export function saveRace(racers: readonly Racer[]): void {
  const counted = [...new Set(racers.flatMap(({ result }) => Object.keys(result?.counts ?? {})))];
  const rows = racers.map(({ method, options, result, fault }) => [
    method,
    Object.entries(options)
      .map((entry) => entry.join('='))
      .join(),
    ...FIELDS.map((field) => result?.[field]),
    CLASSES.filter((name) => result?.verdict?.[name]).join(''),
    ...counted.map((name) => result?.counts[name]),
    fault?.message ?? result?.message,
  ]);
  const table = asCsv([['method', 'options', ...FIELDS, 'classes', ...counted, 'message'], ...rows]);
  download(fileNameOf(useWorkbench.getState().document, '-race.csv'), table, 'text/csv');
}
