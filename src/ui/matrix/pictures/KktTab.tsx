import { numberText } from '../../../analysis/plane/text.ts';
import { documentOf } from '../../../formats/document.ts';
import { FASTEST } from '../../../methods/matrix/qp/method.ts';
import { wholeText, type ModelText } from '../../../methods/matrix/qp/models.ts';
import type { OptionValues } from '../../../methods/options.ts';
import { Button } from '../../components/Button.tsx';
import { LogSlider } from '../../plot/LogSlider.tsx';
import { edit, openDocument } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import { useQuery } from '../../workers/use-query.ts';
import './pictures.css';
import { matrixQueries } from '../queries.ts';

const TITLES = {
  qp: 'The QP',
  lpcc: 'Its KKT points, as an LPCC',
  milp: 'The MILP has these in place of the pairs',
} as const;

/** Without the declarations of the data, and without what an earlier model has shown. */
const statementsOf = ({ model }: ModelText, earlier?: ModelText) =>
  model
    .split('\n\n')
    .slice(1)
    .filter((statement) => !earlier?.model.includes(statement))
    .join('\n');

/** The three models of `qp-milp`, and a slider that turns its proved big-M into a guess. */
export default function KktTab() {
  const files = useWorkbench(({ model }) => model?.files);
  const options = useWorkbench(({ document }): OptionValues =>
    document.method === 'qp-milp' ? document.options : FASTEST,
  );
  const result = useWorkbench(({ run }) => run?.result);
  const { value, fault, pending } = useQuery(matrixQueries.kktTexts, files, options);
  if (fault || !value)
    return (
      <p className="plot-empty muted">
        {fault?.message ?? (pending ? '' : 'There is no MILP, as the feasible set is empty, a point, or unbounded.')}
      </p>
    );
  const shrink = Number(options.shrink ?? 1);
  const reached =
    typeof result?.objective === 'number'
      ? `The MILP reaches ${numberText(result.objective, 6)}.`
      : 'The MILP has no point.';
  return (
    <>
      <div className="plot-tools">
        <LogSlider
          symbol="V"
          label="Shrink the bound V"
          powers={[-3, 0]}
          step={0.05}
          value={shrink}
          reading={value.V}
          onValue={(shrink) => edit({ method: 'qp-milp', options: { ...options, shrink } }, 'shrink')}
        />
        <span role="status">
          {shrink < 1 ? 'A guess, which may cut off the optimum.' : `Proved, by ${value.formula}.`} {result && reached}
        </span>
      </div>
      <div className="matrix-models" tabIndex={0} role="group" aria-label="Three models with one optimum">
        {(['qp', 'lpcc', 'milp'] as const).map((name) => (
          <div key={name}>
            <h3>{TITLES[name]}</h3>
            <pre>{statementsOf(value.models[name], name === 'milp' ? value.models.lpcc : undefined)}</pre>
            <Button
              onClick={() =>
                openDocument(
                  { ...documentOf([{ name: `${name}.mod`, text: wholeText(value.models[name]) }]), method: 'global' },
                  { own: true },
                )
              }
            >
              Open the {name.toUpperCase()}
            </Button>
          </div>
        ))}
      </div>
      <p className="plot-caption">
        All are in standard form, with slacks, and minimise. In that form, as scaled, no variable exceeds U ={' '}
        {numberText(value.U)}.
      </p>
    </>
  );
}
