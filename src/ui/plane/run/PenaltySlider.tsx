import { create } from 'zustand';
import { LogSlider } from '../../plot/LogSlider.tsx';
import { positionOf, stepsOf } from '../../store/cursor.ts';
import { useWorkbench, type Workbench } from '../../store/store.ts';

const useTrial = create<{ readonly weight?: number; readonly moment?: string }>(() => ({}));

const momentOf = ({ run, cursor }: Workbench): string => `${run?.began} ${cursor}`;

/** The weight that the visitor put in place of the step's own. It holds until the timeline moves or the run is another. */
export function useTriedPenalty(): number | undefined {
  const now = useWorkbench(momentOf);
  return useTrial(({ weight, moment }) => (moment === now ? weight : undefined));
}

/** Under a method that penalises the products G H, this shows the contours for any other weight. The run stays. */
export function PenaltySlider() {
  const own = useWorkbench((state) => {
    // In an automatic method a penalty is one stage of many.
    if (state.methods.find(({ id }) => id === state.run?.method)?.family === 'automatic') return undefined;
    const [steps, position] = [stepsOf(state), positionOf(state)];
    const sofar = steps.findLast(({ productPenalty }, k) => k <= position && productPenalty);
    return (sofar ?? steps.find(({ productPenalty }) => productPenalty))?.productPenalty;
  });
  const tried = useTriedPenalty();
  if (own === undefined) return null;
  return (
    <LogSlider
      symbol="π"
      label="Weight of G H in the dashed contours"
      powers={[-1, 5]}
      value={tried ?? own}
      onValue={(weight) => useTrial.setState({ weight, moment: momentOf(useWorkbench.getState()) })}
    />
  );
}
