import { BRANCH_REGION, MULTIPLIER_RANGE, REGIONS, signsOf } from '../../analysis/verdict/regions.ts';
import type { Region, StationarityClass } from '../../analysis/verdict/verdict.ts';

/** The regions of a class, in a square of half-width `half` around the origin. B has one for each branch. */
export function RegionShapes({ name, half }: { readonly name: StationarityClass; readonly half: number }) {
  function shape(region: Region, className: string) {
    const [[left, right], [low, high]] = signsOf(region).map((sign) =>
      MULTIPLIER_RANGE[sign].map((end) => half * Math.sign(end)),
    );
    if (left === right || low === high) return <line key={region} x1={left} x2={right} y1={-low} y2={-high} />;
    return <rect key={region} className={className} x={left} y={-high} width={right - left} height={high - low} />;
  }
  return (
    <g className="verdict-regions" style={{ color: `var(--class-${name})` }}>
      {name === 'B' ? (
        [shape(BRANCH_REGION.G, 'holding-G'), shape(BRANCH_REGION.H, 'holding-H')]
      ) : (
        <>
          <g className="verdict-area">
            {REGIONS[name].filter((region) => !region.includes('0')).map((region) => shape(region, ''))}
          </g>
          {REGIONS[name].filter((region) => region.includes('0')).map((region) => shape(region, ''))}
        </>
      )}
    </g>
  );
}
