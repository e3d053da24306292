import { Mistake, replacement, unsupported } from '../mistake.ts';
import { parseIndexing, parseOptionalIndexing } from './indexing.ts';
import type { Parser } from './parser.ts';
import { parseReference, parseTerm } from './terms.ts';
import type { Assignment, Command } from './tree.ts';
import { PASSED_OVER, REDUCTIONS, REFUSED } from './vocabulary.ts';

const COMMANDS = new Set(['let', 'fix', 'unfix', 'for', 'if', 'check', 'suffix']);

export const isCommandWord = (word: string): boolean =>
  COMMANDS.has(word) || PASSED_OVER.has(word) || REFUSED.has(word);

/** A command, or nothing for one that leaves the problem as it is. */
export function parseCommand(p: Parser, inside = false): Command | undefined {
  const { token } = p;
  const { text: word, span } = token;
  const { start } = span;
  if (!isCommandWord(word)) throw p.expected('a command such as let or fix');
  if (word === 'solve' && inside)
    throw unsupported(span, '"solve" inside a loop or a branch', 'A model is one problem.');
  token.next();
  if (word === 'reset' && token.is(';') && p.program.statements.length === 0) return passOver(p, word, start);
  if (REFUSED.has(word)) throw unsupported(span, `The statement "${word}"`);
  if (word === 'let' || word === 'fix' || word === 'unfix') {
    if (p.solved)
      throw unsupported(span, `"${word}" after "solve"`, 'It would make a second problem: move it up or remove it.');
    return parseAssignment(p, word, start);
  }
  if (word === 'for' || word === 'if') return parseCompound(p, word, start);
  if (word !== 'check' || p.solved || token.is(';')) return passOver(p, word, start);
  const indexing = parseOptionalIndexing(p);
  token.accept(':');
  const test = parseTerm(p);
  endCommand(p);
  return { kind: 'check', indexing, test, ...p.from(start) };
}

function endCommand(p: Parser): void {
  if (!p.token.is('}') || p.depth === 0) p.endStatement();
}

function parseAssignment(p: Parser, kind: Assignment['kind'], start: number): Assignment {
  const { token } = p;
  const indexing = parseOptionalIndexing(p);
  const target = parseReference(p, p.identifier('a name'));
  if (token.is('=')) throw new Mistake(token.span, `"${kind}" assigns with :=.`, [replacement(token.span, ':=')]);
  if (kind === 'let' && !token.is(':=')) throw p.expected('":="');
  const value = kind !== 'unfix' && token.accept(':=') ? parseTerm(p) : undefined;
  endCommand(p);
  return { kind, indexing, target, value, ...p.from(start) };
}

function parseCompound(p: Parser, word: 'for' | 'if', start: number): Command | undefined {
  if (word === 'for') {
    const indexing = parseIndexing(p);
    p.token.accept(':');
    const body = parseBody(p);
    return body.length > 0 ? { kind: 'for', indexing, body, ...p.from(start) } : undefined;
  }
  const test = parseTerm(p);
  p.expect('then');
  const then = parseBody(p);
  const otherwise = p.token.accept('else') ? parseBody(p) : [];
  return then.length + otherwise.length > 0 ? { kind: 'branch', test, then, otherwise, ...p.from(start) } : undefined;
}

function parseBody(p: Parser): Command[] {
  const { token } = p;
  const { start } = token;
  const outer = p.scope.length;
  const body: Command[] = [];
  const parseOne = () => {
    const command = parseCommand(p, true);
    if (command) body.push(command);
    p.scope.length = outer;
  };
  p.deeper();
  if (token.accept('{')) {
    while (!token.is('}') && token.kind !== 'end') if (!token.accept(';')) parseOne();
    p.close('}', start);
  } else {
    parseOne();
  }
  p.depth--;
  return body;
}

/** Words that would begin a statement which matters, were a semicolon missing before them. */
const WEIGHTY = new Set(['var', 'param', 'set', 'minimize', 'maximize', 'subject', 's.t.', 'let', 'fix', 'data']);

function passOver(p: Parser, word: string, start: number): undefined {
  const { token } = p;
  const relaxes = () => token.is('relax_integrality') && token.peek().value !== 0;
  const isNewName = () =>
    token.kind === 'word' &&
    !p.program.names.has(token.text) &&
    !REDUCTIONS.has(token.text) &&
    !p.dummyNamed(token.text);
  const beginsStatement = () => WEIGHTY.has(token.text) || (isNewName() && /^[:{]$/.test(token.peek().text));
  let braces = 0;
  while (
    !token.is(';') &&
    token.kind !== 'end' &&
    !(braces === 0 && (token.is('}') || (token.startsLine && beginsStatement())))
  ) {
    if (word.startsWith('option') && relaxes())
      throw unsupported(token.span, 'The option relax_integrality', 'It would change the problem.');
    braces += Number(token.is('{')) - Number(token.is('}'));
    token.next();
  }
  endCommand(p);
  p.solved ||= word === 'solve';
  p.program.skipped.push(p.from(start));
  const message = `"${word}" is passed over: it does not change the problem.`;
  if (word !== 'suffix') p.note({ severity: 'note', span: { start, end: start + word.length }, message, fixes: [] });
}
