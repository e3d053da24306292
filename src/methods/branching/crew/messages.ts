import type { Basis } from '../../../engines/tableau/basis.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { partsOn, type Path } from '../search/path.ts';
import type { Part } from '../search/splits.ts';

/** An open node on its way between threads. */
export interface Parcel {
  /** The parts taken, the last first: from the root on the way out, and from the lent node on the way back. */
  readonly parts: readonly Part[];
  readonly bound: number;
  readonly depth: number;
  readonly basis?: Basis;
}

export type Order =
  | { readonly kind: 'model'; readonly problem: Problem }
  | { readonly kind: 'incumbent'; readonly x: Vector }
  /** Search below these nodes for so long. Jobs are done in the order given. */
  | { readonly kind: 'job'; readonly nodes: readonly Parcel[]; readonly seconds: number };

export interface JobReport {
  readonly kind: 'report';
  /** By node of the job: what is still open below it. */
  readonly open: readonly (readonly Parcel[])[];
  readonly closedBound: number;
  readonly counts: Readonly<Record<string, number>>;
}

export type Reply = { readonly kind: 'ready' } | { readonly kind: 'incumbent'; readonly x: Vector } | JobReport;

export const partsOf = (path: Path | undefined): Part[] => [...partsOn(path)];

export const pathOf = (parts: readonly Part[], from: Path | undefined): Path | undefined =>
  parts.reduceRight<Path | undefined>((before, part) => ({ part, before }), from);
