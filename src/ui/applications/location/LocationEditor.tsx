import { useState } from 'react';
import { Tex } from '../../components/Tex.tsx';
import { endGesture } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import './location.css';
import { change, dataIn } from './use-location.ts';

const MODEL = String.raw`\begin{aligned}
\max\;& \textstyle\sum_{j \in \text{leader}} \lambda_j, \quad \lambda_j = \sum_i x_{ij} \\
\text{s.t.}\;& \textstyle\sum_j (f y_j + v c_j) \le B, \quad \sum_j x_{ij} = d_i \\
& 0 \le x_{ij} \perp t_{ij} + \alpha\, w(\lambda_j, c_j) - \gamma_i \ge 0
\end{aligned}`;

const NUMBERS = {
  budget: 'Budget B',
  fixedCost: 'Cost of a site f',
  serverCost: 'Cost of a server v',
  mu: 'Service rate μ',
  alpha: 'Cost of waiting α',
};

/** The model, and its few numbers as a form. It edits the same text as the editor above it. */
export function LocationEditor() {
  const data = dataIn(useWorkbench(({ document }) => document.files[0].text));
  return (
    <div className="location-editor stack">
      <Tex block fallback="Maximise the leader’s users within the budget, with all users in equilibrium.">
        {MODEL}
      </Tex>
      <p className="muted small">
        The leader opens sites (y) and buys servers (c). The users of zone i go where the trip t and the time w in an
        M/M/c queue cost least.
      </p>
      {data && (
        <div className="location-numbers">
          {Object.entries(NUMBERS).map(([name, label]) => (
            <NumberField key={name} {...{ name, label }} value={data[name]} />
          ))}
        </div>
      )}
    </div>
  );
}

function NumberField({
  name,
  label,
  value,
}: {
  readonly name: string;
  readonly label: string;
  readonly value: unknown;
}) {
  /** What is being typed, while it is not yet a number. */
  const [partial, setPartial] = useState<string>();
  return (
    <label>
      {label}
      <input
        type="number"
        min={0}
        step="any"
        value={partial ?? (typeof value === 'number' ? value : '')}
        onChange={({ target }) => {
          const isNumber = Number.isFinite(target.valueAsNumber);
          setPartial(isNumber ? undefined : target.value);
          if (isNumber) change({ [name]: target.valueAsNumber }, name);
        }}
        onBlur={() => {
          setPartial(undefined);
          endGesture();
        }}
      />
    </label>
  );
}
