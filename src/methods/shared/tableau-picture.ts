import type { Dictionary } from '../../engines/tableau/dictionary.ts';
import type { TableauPicture } from '../steps.ts';

/** The most rows or columns that are worth showing. */
const SHOWN = 12;

/** The tableau as it stands, if it is small. `shift` gives the constant to add to a variable, as for a side of a pair. */
export function pictureOf(
  tableau: Dictionary,
  nameOf: (variable: number) => string,
  { withObjective = true, offset = 0, shift = (_variable: number): number => 0 } = {},
): TableauPicture | undefined {
  if (tableau.rows > SHOWN || tableau.columns > SHOWN) return undefined;
  const [basic, nonbasic] = [[...tableau.basic], [...tableau.nonbasic]];
  const labelled = (variable: number) => ({ name: nameOf(variable), value: tableau.value(variable) + shift(variable) });
  return {
    rows: basic.map(labelled),
    columns: nonbasic.map(labelled),
    entries: basic.map((variable) => [...tableau.row(variable)]),
    ...(withObjective && {
      objective: { value: tableau.objective + offset, rates: nonbasic.map((v) => tableau.reducedCost(v)) },
    }),
  };
}
