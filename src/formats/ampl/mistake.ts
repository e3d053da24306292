import type { FaultKind } from '../../model/errors.ts';
import type { Span } from './sources.ts';

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Something to tell the author about a stretch of the text. */
export interface Remark {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  readonly span: Span;
  readonly fixes: readonly Fix[];
}

/** A remark that stops the reading. */
export class Mistake extends Error implements Remark {
  readonly severity = 'error';

  constructor(
    readonly span: Span,
    message: string,
    readonly fixes: readonly Fix[] = [],
    readonly kind: FaultKind = 'input',
  ) {
    super(message);
  }
}

export const unsupported = (span: Span, what: string, advice = ''): Mistake =>
  new Mistake(span, `${what} is not supported.${advice && ` ${advice}`}`, [], 'unsupported');

export const tooLarge = (span: Span, message: string): Mistake => new Mistake(span, message, [], 'limit');

export const replacement = ({ start, end }: Span, text: string, title = `Change to ${text}`): Fix => ({
  title,
  edits: [{ start, end, text }],
});

export const insertion = (at: number, text: string, title = `Insert ${text}`): Fix =>
  replacement({ start: at, end: at }, text, title);
