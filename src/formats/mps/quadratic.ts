import type { Span } from '../ampl/sources.ts';
import type { Column, DraftRow } from '../draft.ts';
import { cited } from '../reading.ts';
import type { Records } from './records.ts';
import type { Sections } from './sections.ts';

interface Entry {
  readonly first: Column;
  readonly second: Column;
  readonly value: number;
  readonly span: Span;
}

/** QUADOBJ gives one triangle of Q in x'Qx / 2, QMATRIX all of it, and QCMATRIX all of Q in a row's x'Qx. */
export class QuadraticSection {
  private readonly entries = new Map<number, Entry>();

  constructor(
    private readonly at: Records,
    private readonly sections: Sections,
    private readonly heading: string,
    private readonly row: DraftRow,
  ) {}

  private key(first: Column, second: Column): number {
    return first.index * this.sections.draft.columns.size + second.index;
  }

  entry(): void {
    const { at, sections } = this;
    const words = at.requireWords(3, 3, 'two columns and a number');
    const [first, second] = [sections.columnNamed(words[0]), sections.columnNamed(words[1])];
    if (this.entries.has(this.key(first, second))) throw at.fault('This entry is given twice.');
    this.entries.set(this.key(first, second), { first, second, value: at.finite(words[2]), span: at.span });
  }

  close(): void {
    const { at, heading, entries, row } = this;
    const isWhole = heading.endsWith('MATRIX');
    const factor = heading === 'QCMATRIX' ? 1 : 0.5;
    for (const { first, second, value, span } of entries.values()) {
      const mirror = entries.get(this.key(second, first));
      const both = `${cited(first.name)} and ${cited(second.name)}`;
      if (first === second) row.add(factor * value, first, first);
      else if (!isWhole && mirror)
        throw at.fault(
          `${heading} holds one triangle, but gives ${both} in both orders. For a whole matrix write QMATRIX.`,
          span,
        );
      else if (isWhole && (mirror?.value ?? 0) !== value)
        throw at.fault(
          `${heading} holds a whole symmetric matrix, but lacks the same entry for ${both} in the other order.`,
          span,
        );
      else if (!isWhole || first.index < second.index) row.add(2 * factor * value, first, second);
    }
  }
}
