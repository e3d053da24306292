import type { Span } from '../ampl/sources.ts';

/** Questions hold dense matrices, so this is what a sparse file may grow to. */
export const LARGEST_ORDER = 3000;

/** A rectangle of numbers from a user's file, without its title and labels. */
export interface Table {
  readonly rows: readonly (readonly number[])[];
  readonly file: string;
  readonly line: number;
  /** From `M = ...`, or a title of one word. */
  readonly name?: string;
  /** The rows that are set apart from the row before, by an empty row or a label such as q. */
  readonly breaks?: readonly number[];
  /** Whether labels were found and taken off. If not, the first column or row may still be numbering. */
  readonly labelled?: { readonly rows: boolean; readonly columns: boolean };
  /** Set for the adjacency matrix of a graph. */
  readonly isGraph?: boolean;
}

export interface SpannedRow extends Span {
  readonly values: number[];
}

export const shapeOf = ({ rows }: Pick<Table, 'rows'>): string => `${rows.length} × ${rows[0].length}`;

export const transposed = (rows: Table['rows']): number[][] => rows[0].map((_, j) => rows.map((row) => row[j]));

export const zeros = (height: number, width: number): number[][] =>
  Array.from({ length: height }, () => new Array<number>(width).fill(0));
