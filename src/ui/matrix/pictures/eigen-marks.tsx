import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import { Key } from '../../plot/Key.tsx';
import { Dot, Text } from './Figure.tsx';

interface Props {
  readonly at: Point;
  readonly lambda: number;
  /** From the ring to its label, in pixels. */
  readonly offset: Point;
  readonly colour?: string;
}

export function Eigenvector({ at, lambda, offset, colour }: Props) {
  return (
    <g style={{ color: colour }}>
      <Dot at={at} r={9} className="matrix-eigen" />
      <Text at={[at[0] + offset[0], at[1] + offset[1]]} className="matrix-halo">
        {numberText(lambda)}
      </Text>
    </g>
  );
}

export function EigenKeys() {
  return (
    <>
      <Key text="eigenvector, with its λ">
        <circle r={5} className="matrix-eigen" />
      </Key>
      <Key text="iterate">
        <circle r={4.5} className="matrix-current" />
      </Key>
    </>
  );
}
