import type { End } from '../../../../workers/queries/basins.ts';
import { distance, placeOf, toUnit, type Axes, type Box } from '../../../analysis/plane/geometry.ts';
import { rankText } from '../../../analysis/plane/stationary/rank.ts';
import { pointText } from '../../../analysis/plane/text.ts';
import { SERIES_COUNT } from '../../plot/Key.tsx';

/** The runs that end alike. Without `x` they end at no one place. */
export interface Basin extends End {
  /** Among those that have a place. */
  readonly number?: number;
}

/** As a share of the frame. */
const SAME_PLACE = 0.01;

const NO_POINT: Partial<Record<End['status'], string>> = {
  undefined: 'undefined at the start',
  unbounded: 'unbounded',
  infeasible: 'proved infeasible',
  'locally-infeasible': 'no feasible point reached',
  unknown: 'no feasible point reached',
};

/** Sorts ends into basins as they come. When the colours run out, further places are told apart by class only. */
export class Basins {
  readonly all: Basin[] = [];

  constructor(
    private readonly axes: Axes,
    private readonly frame: Box,
  ) {}

  labelOf({ status, rank, x }: End): number {
    const failure = NO_POINT[status];
    const inUnit = (point: Float64Array) => toUnit(this.frame, placeOf(point, this.axes));
    const isAlike = (basin: Basin) =>
      NO_POINT[basin.status] === failure && (failure !== undefined || basin.rank === rank);
    const here = this.all.findIndex(
      (basin) => isAlike(basin) && x && basin.x && distance(inUnit(x), inUnit(basin.x)) < SAME_PLACE,
    );
    if (here >= 0) return here;
    const number = this.all.filter((basin) => basin.x).length;
    if (x && !failure && number < SERIES_COUNT) return this.all.push({ status, rank, x, number }) - 1;
    const anywhere = this.all.findIndex((basin) => isAlike(basin) && !basin.x);
    return anywhere >= 0 ? anywhere : this.all.push({ status, rank }) - 1;
  }

  textOf({ status, rank, x }: Basin): string {
    const place =
      x &&
      pointText(
        placeOf(x, this.axes).map((value) => (Math.abs(value) < 1e-7 ? 0 : value)),
        3,
      );
    return NO_POINT[status] ?? `${place ?? 'elsewhere'}, ${rankText(rank)}`;
  }
}
