import type { MethodCard, ModelSummary } from '../../../workers/queries/model.ts';

type Family = MethodCard['family'];

const HEADINGS: Record<Family, string> = {
  automatic: 'Chosen for this model',
  local: 'Local: to a stationary point near the start',
  relaxation: 'Relaxations and penalties: through smooth problems',
  global: 'Global: a search of the whole feasible set',
  heuristic: 'Heuristics: a good point soon, without a proof',
  matrix: 'For matrix questions',
  application: 'For applications',
};

export interface MethodGroup {
  readonly heading: string;
  readonly methods: readonly MethodCard[];
}

/** Specialists come first for their question, and global methods where each piece can be solved exactly. */
export function groupsOf(methods: readonly MethodCard[], model?: ModelSummary): MethodGroup[] {
  const first: Family[] = ['automatic'];
  if (model?.question) first.push('application', 'matrix');
  if (model?.description.convex) first.push('global');
  return [...new Set([...first, ...(Object.keys(HEADINGS) as Family[])])]
    .map((family) => ({ heading: HEADINGS[family], methods: methods.filter((method) => method.family === family) }))
    .filter((group) => group.methods.length > 0);
}

export function matches({ id, title, summary, source }: MethodCard, search: string): boolean {
  const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const text = plain(`${id} ${title} ${summary} ${source}`);
  return plain(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
