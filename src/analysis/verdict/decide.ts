import type { Engines } from '../../engines/engines.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Linearisation } from './cone.ts';
import { Examination, type BranchFinding, type ClassFinding } from './examination.ts';
import type { Limits } from './search.ts';
import {
  CLASSES,
  IMPLIES,
  type Classes,
  type MultiplierClass,
  type StationarityClass,
  type Verdict,
} from './verdict.ts';

const MULTIPLIER_CLASSES = ['S', 'W', 'M', 'A', 'C'] as const;

type Findings = Partial<Record<MultiplierClass, ClassFinding>>;

/** The classes and their evidence. B comes first, so that a limit costs the others before it. */
export function* decide(at: Linearisation, engines: Engines, limits: Limits, onlyB: boolean): Work<Verdict> {
  const examination = new Examination(at, engines, limits);
  try {
    const B = yield* examination.branches();
    const findings: Findings = { S: B.strong };
    for (const name of onlyB ? [] : MULTIPLIER_CLASSES)
      findings[name] ??= inherited(name, findings) ?? (yield* examination.multipliers(name));
    return verdictOf(at, B, findings, onlyB);
  } finally {
    examination.dispose();
  }
}

/** A stronger class's witness serves a weaker one, and a weaker class's obstacles rule out a stronger one. */
function inherited(name: MultiplierClass, findings: Findings): ClassFinding | undefined {
  const source = MULTIPLIER_CLASSES.find((other) => {
    const holds = findings[other]?.holds;
    return holds ? IMPLIES[other].includes(name) : holds === false && IMPLIES[name].includes(other);
  });
  return source && findings[source];
}

function verdictOf(
  { tolerance, active }: Linearisation,
  B: BranchFinding,
  findings: Findings,
  onlyB: boolean,
): Verdict {
  const all = { ...findings, B };
  const proved = (name: StationarityClass) => all[name]?.holds ?? null;
  function decision(name: StationarityClass) {
    if (proved(name) !== null) return proved(name);
    if (CLASSES.some((other) => proved(other) && IMPLIES[other].includes(name))) return true;
    return IMPLIES[name].some((other) => proved(other) === false) ? false : null;
  }
  const classes = Object.fromEntries(CLASSES.map((name) => [name, decision(name)])) as Classes;
  // A direction that only just descends can stand beside multipliers that only just balance.
  const clash = CLASSES.some((name) => classes[name] && IMPLIES[name].some((other) => classes[other] === false));
  if (clash) return { feasible: true, ...allClasses(null), reason: CLASH, tolerance, sets: active.sets };

  const open = (onlyB ? (['B'] as const) : CLASSES).filter((name) => classes[name] === null).map((name) => all[name]);
  const [reason] = open.flatMap((finding) => (finding?.holds === null ? [finding.reason] : []));
  const gathered = <T>(pick: (finding: ClassFinding | BranchFinding) => T | undefined | false) =>
    Object.fromEntries(
      CLASSES.flatMap((name) => {
        const value = all[name] && pick(all[name]);
        return value === undefined || value === false ? [] : [[name, value]];
      }),
    );
  return {
    feasible: true,
    ...classes,
    ...(reason && { reason }),
    tolerance,
    residuals: gathered((finding) => finding.holds !== null && finding.residual),
    sets: active.sets,
    witnesses: gathered((finding) => 'witness' in finding && finding.witness),
    obstacles: gathered((finding) => 'obstacles' in finding && finding.obstacles),
    ...(B.holds && B.branches && { branches: B.branches }),
    ...(B.holds === false && { descent: B.descent }),
  };
}

const CLASH = { kind: 'numerical', message: 'rounding errors decide whether the multipliers exist' } as const;

export const allClasses = (value: false | null): Classes => ({
  S: value,
  B: value,
  M: value,
  A: value,
  C: value,
  W: value,
});
