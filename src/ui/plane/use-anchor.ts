import { useState } from 'react';
import { distanceInf, type Vector } from '../../numerics/vector.ts';
import { useStart, useSubject } from '../plot/points.ts';
import { useHeld } from './probe/use-placing.ts';

/** The point that contours and slices pass through. It waits for a drag to end, so that the ground holds still. */
export function useAnchor(through?: 'start'): Vector | undefined {
  const [subject, start] = [useSubject(), useStart()];
  const isHeld = useHeld(({ probe, start }) => probe !== undefined || start !== undefined);
  const [anchor, setAnchor] = useState<Vector>();
  const wanted = through === 'start' ? start : subject;
  const fits = anchor?.length === start?.length;
  if (!start || start.length <= 2) return undefined;
  if (wanted && !isHeld && !(anchor && fits && distanceInf(anchor, wanted) < 1e-9)) setAnchor(wanted);
  return fits ? anchor : undefined;
}
