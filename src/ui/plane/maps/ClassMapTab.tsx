import { useState } from 'react';
import type { ScalarParameter } from '../../../formats/ampl/sliders.ts';
import { useParameters } from '../../sliders/use-parameters.ts';
import { useWorkbench } from '../../store/store.ts';
import { ProbeField } from '../probe/ProbeField.tsx';
import { ClassMap } from './ClassMap.tsx';

export default function ClassMapTab() {
  const { parameters, files } = useParameters();
  const model = useWorkbench((state) => state.model);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  const [names, setNames] = useState<readonly (string | undefined)[]>([]);
  if (hidden) return <p className="plot-empty muted">The map would give the answer away.</p>;
  if (!model || !files || parameters.length === 0) return null;
  const across = parameters.find(({ name }) => name === names[0]) ?? parameters[0];
  const others = parameters.filter((other) => other !== across);
  const up = names[1] === '' ? undefined : (others.find(({ name }) => name === names[1]) ?? others[0]);
  const options = (list: readonly ScalarParameter[]) => list.map(({ name }) => <option key={name}>{name}</option>);
  return (
    <>
      <div className="plot-tools">
        <ProbeField model={model} axes={[0, 1]} />
        <label>
          <span aria-hidden>→</span>
          <select
            aria-label="Horizontal parameter"
            value={across.name}
            onChange={(event) => setNames([event.target.value, names[1]])}
          >
            {options(parameters)}
          </select>
        </label>
        <label>
          <span aria-hidden>↑</span>
          <select
            aria-label="Vertical parameter"
            value={up?.name ?? ''}
            onChange={(event) => setNames([across.name, event.target.value])}
          >
            <option value="">none</option>
            {options(others)}
          </select>
        </label>
      </div>
      <ClassMap model={model} files={files} across={across} up={up} />
    </>
  );
}
