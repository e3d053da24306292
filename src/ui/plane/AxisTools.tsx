import { setView } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { usePlane } from './context.ts';

/** Which two variables are shown, and how the others are got rid of. */
export function AxisTools() {
  const { scene } = usePlane();
  const slice = useWorkbench(({ document }) => document.view?.slice ?? false);
  if (scene.names.length === 2) return null;
  function choose(k: number, j: number): void {
    // Choosing the other axis's variable swaps the two.
    const axes = scene.axes.map((own, side) => (side === k ? j : own === j ? scene.axes[k] : own));
    setView({ axes: axes.map((own) => scene.names[own]), range: undefined });
  }
  return (
    <>
      {['Horizontal axis', 'Vertical axis'].map((label, k) => (
        <label key={label}>
          <span aria-hidden>{k === 0 ? '→' : '↑'}</span>
          <select aria-label={label} value={scene.axes[k]} onChange={(event) => choose(k, Number(event.target.value))}>
            {scene.names.map((name, j) => (
              <option key={name} value={j}>
                {name}
              </option>
            ))}
          </select>
        </label>
      ))}
      <label title="Hold the other variables, and do not project along them">
        <input
          type="checkbox"
          checked={slice}
          onChange={(event) => setView({ slice: event.target.checked || undefined })}
        />
        Slice
      </label>
    </>
  );
}
