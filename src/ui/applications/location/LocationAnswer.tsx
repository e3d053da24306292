import { useMemo } from 'react';
import type { DesignReport } from '../../../analysis/questions/findings.ts';
import type { Result } from '../../../library/solve.ts';
import { designCount, serversAt, type Location } from '../../../model/questions/location/location.ts';
import { formatNumber, plural } from '../../../numerics/format.ts';
import { Answer } from '../../answer/Answer.tsx';
import { Disclosure } from '../../components/Disclosure.tsx';
import { useWorkbench } from '../../store/store.ts';
import './location.css';
import { locationOf } from './use-location.ts';

/** The design as the check that is apart from the method found it. */
export function LocationAnswer() {
  const result = useWorkbench(({ run }) => run?.result);
  const file = useWorkbench(({ run }) => run?.files[0]);
  const question = useMemo(() => locationOf(file), [file]);
  const report = result?.evidence?.design;
  return <Answer noun="design">{result && question && report && <Report {...{ question, result, report }} />}</Answer>;
}

function Report({
  question,
  result,
  report,
}: {
  readonly question: Location;
  readonly result: Result;
  readonly report: DesignReport;
}) {
  const servers = serversAt(question, report.servers);
  const { designs = 0, equilibria = 0 } = result.counts;
  const beyond = equilibria > designs ? `, and ${equilibria - designs} beyond it for bounds` : '';
  return (
    <>
      <table className="table">
        <thead>
          <tr>
            <th>site</th>
            <th className="number">servers</th>
            <th className="number">users</th>
            <th className="number">time w</th>
          </tr>
        </thead>
        <tbody>
          {report.waits.map(
            (wait, j) =>
              wait !== null && (
                <tr key={j}>
                  <th scope="row">
                    {j + 1} <span className="muted">{question.leaderSites.includes(j) ? 'leader' : 'competitor'}</span>
                  </th>
                  <td className="number">{servers[j]}</td>
                  <td className="number">{formatNumber(report.arrivalRates[j], 5)}</td>
                  <td className="number">{formatNumber(wait, 4)}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
      <p className="small">
        It costs {formatNumber(report.cost)} of the budget of {formatNumber(question.budget)}. The users’ equilibrium
        was checked apart from the search, and holds to {formatNumber(Math.max(1e-15, result.violation ?? 0), 1)}.
      </p>
      <p className="small">
        The search evaluated {designs} of the {plural(designCount(question), 'design')} within the budget{beyond}.
      </p>
      <Disclosure title="What each zone pays">
        <table className="table">
          <thead>
            <tr>
              <th>zone</th>
              <th className="number">users</th>
              <th className="number">trip and wait γ</th>
            </tr>
          </thead>
          <tbody>
            {report.disutility.map((cost, i) => (
              <tr key={i}>
                <th scope="row">{i + 1}</th>
                <td className="number">{formatNumber(question.demand[i])}</td>
                <td className="number">{formatNumber(cost, 5)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Disclosure>
    </>
  );
}
