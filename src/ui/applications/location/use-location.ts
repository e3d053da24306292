import { useMemo, useState } from 'react';
import { Fields } from '../../../formats/questions/fields.ts';
import { locationIn } from '../../../formats/questions/location.ts';
import { writeQuestion } from '../../../formats/questions/write.ts';
import type { SourceFile } from '../../../formats/source.ts';
import { equilibriumOf } from '../../../methods/applications/mip-ec/location/equilibrium.ts';
import type { Design, Location } from '../../../model/questions/location/location.ts';
import { designAt, variableCount } from '../../../model/questions/location/state.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { draftIn } from '../../matrix/draft.ts';
import { currentStepOf, positionOf, stepsOf } from '../../store/cursor.ts';
import { setText } from '../../store/document.ts';
import { useWorkbench, type Workbench } from '../../store/store.ts';

/** Up to this many flows, an equilibrium keeps up with the pointer. */
const MOST_LIVE_FLOWS = 400;

export const dataIn = (text: string) => draftIn(text.trimStart());

export function locationOf(file: SourceFile | undefined): Location | undefined {
  try {
    return file && locationIn(new Fields(file, dataIn(file.text)));
  } catch {
    // The editor reports the fault.
    return undefined;
  }
}

/** Read here, so that a drag need not wait for a worker. While the text is faulty, it is the last good one. */
export function useLocation(): { question?: Location; isEditable: boolean } {
  const file = useWorkbench(({ document }) => document.files[0]);
  const lastGood = useWorkbench(({ model }) => model?.files[0]);
  const current = useMemo(() => locationOf(file), [file]);
  const question = useMemo(() => current ?? locationOf(lastGood), [current, lastGood]);
  return { question, isEditable: current !== undefined };
}

/** An edit of the document's text. Those that name the same gesture are one step to undo. */
export function change(data: object, gesture: string): void {
  const before = dataIn(useWorkbench.getState().document.files[0].text);
  // A stored answer would no longer be that of the data.
  if (before) setText(0, writeQuestion({ ...before, expected: undefined, ...data }), gesture);
}

function pointOnShow(state: Workbench) {
  const [position, step] = [positionOf(state), currentStepOf(state)];
  const tried = state.cursor === undefined ? undefined : step?.trial?.x;
  return tried ?? stepsOf(state).findLast(({ x }, k) => x && k <= position)?.x;
}

export interface Shown {
  readonly design: Design;
  /** Absent if the design's servers are too few. */
  readonly flows?: Matrix;
  readonly role: 'tried' | 'best' | 'earlier';
}

/** The design of the step on show. After an edit it stays, with its new equilibrium, until the next run has one. */
export function useShown(question: Location | undefined): Shown | undefined {
  const x = useWorkbench(pointOnShow);
  const isTried = useWorkbench(
    (state) => state.cursor !== undefined && currentStepOf(state)?.trial?.accepted === false,
  );
  const isCurrent = useWorkbench(({ run, document }) => run?.files === document.files);
  const isWaiting = useWorkbench(({ solving, cursor }) => solving && cursor === undefined);
  const [last, setLast] = useState(x);
  if (x && x !== last) setLast(x);
  const point = x ?? (isWaiting ? last : undefined);
  const isFresh = isCurrent && x !== undefined;
  return useMemo(() => {
    if (!question || point?.length !== variableCount(question)) return undefined;
    const { design, flows } = designAt(question, point);
    if (isFresh) return { design, flows, role: isTried ? 'tried' : 'best' };
    if (point.length > MOST_LIVE_FLOWS) return undefined;
    return { design, flows: equilibriumOf(question, design)?.flows, role: 'earlier' };
  }, [question, point, isFresh, isTried]);
}
