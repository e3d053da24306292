import type { MethodCard, ModelSummary } from '../../../workers/queries/model.ts';

type Family = MethodCard['family'];

const FAMILIES: Record<Family, Pick<MethodGroup, 'heading' | 'gloss'>> = {
  automatic: { heading: 'Start here', gloss: 'these choose for you' },
  local: { heading: 'Local methods', gloss: 'to a stationary point near the start' },
  relaxation: { heading: 'Relaxations and penalties', gloss: 'through smooth problems' },
  global: { heading: 'Global searches', gloss: 'of the whole feasible set' },
  heuristic: { heading: 'Heuristics', gloss: 'a good point soon, without a proof' },
  matrix: { heading: 'Matrix methods', gloss: 'made for this kind of problem' },
  application: { heading: 'Applications', gloss: 'made for this very question' },
};

export interface MethodGroup {
  readonly heading: string;
  readonly gloss: string;
  readonly methods: readonly MethodCard[];
  /** Such a group comes early, and is open from the first. */
  readonly isSuited: boolean;
}

/** Specialists suit their question, global methods a model whose pieces can be solved exactly, and local ones the rest. */
function suitedTo(model?: ModelSummary): Family[] {
  if (model?.question) return ['application', 'matrix'];
  if (model && model.objective === undefined) return ['matrix', 'local'];
  return [model?.description.convex ? 'global' : 'local'];
}

export function groupsOf(methods: readonly MethodCard[], model?: ModelSummary): MethodGroup[] {
  const suited: Family[] = ['automatic', ...suitedTo(model)];
  return [...new Set([...suited, ...(Object.keys(FAMILIES) as Family[])])]
    .map((family) => ({
      ...FAMILIES[family],
      methods: methods.filter((method) => method.family === family),
      isSuited: suited.includes(family),
    }))
    .filter((group) => group.methods.length > 0);
}

export function matches({ id, title, summary, source }: MethodCard, search: string): boolean {
  const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const text = plain(`${id} ${title} ${summary} ${source}`);
  return plain(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
