import type { SourceFile } from '../../source.ts';
import { insertion, Mistake, unsupported } from '../mistake.ts';
import { Sources } from '../sources.ts';
import { misspelt, nearestWord } from '../spelling.ts';
import { isCommandWord, parseCommand } from './commands.ts';
import { parseConstraint, parseObjective, parseQuantity } from './declarations.ts';
import { misuse, unknownName } from './names.ts';
import { Parser, type Program } from './parser.ts';
import type { DataStatement, Identifier, Statement } from './tree.ts';
import { STATEMENT_WORDS } from './vocabulary.ts';

const QUANTITY_WORDS = ['set', 'param', 'var'];

/** A file after the first holds data, unless it is named as a model or a script. */
const holdsData = ({ name }: SourceFile, position: number): boolean => position > 0 && !/\.(mod|run|ampl)$/i.test(name);

/** Parses a model and its data files. It throws nothing: what is wrong is in `mistakes`, in the order of the text. */
export function parseAmpl(files: readonly SourceFile[]): Program {
  const program: Program = {
    sources: new Sources(files),
    statements: [],
    declarations: new Map(),
    references: [],
    dummies: new Map(),
    mistakes: [],
    notes: [],
    names: new Map(),
    unknown: [],
    skipped: [],
  };
  program.sources.files.forEach((source, position) =>
    parseFile(new Parser(program, source, holdsData(source, position))),
  );
  for (const { id, statement } of program.unknown) program.mistakes.push(unknownName(program, id, statement));
  program.mistakes.sort((a, b) => a.span.start - b.span.start);
  return program;
}

function parseFile(p: Parser): void {
  const { token } = p;
  // Data words are scanned only inside a data statement, so that a command can stand among them.
  let inData = token.inData;
  token.inData = false;
  const attempt = (step: () => void): boolean => {
    try {
      step();
      return true;
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      p.report(error);
      token.inData = false;
      return false;
    }
  };
  const goesOn = () => token.kind !== 'end' && !p.hasSeenEnough;
  const skipStatement = () => {
    while (goesOn() && !token.is(';')) attempt(() => token.next());
  };
  function step(): void {
    if (token.accept(';')) return;
    if ((token.is('data') || token.is('model')) && !token.peek().is(':')) {
      inData = token.is('data');
      token.next();
      if (!token.is(';') && !token.startsLine)
        throw unsupported(token.span, 'Reading a file by its name', 'Open it together with the model instead.');
      return p.endStatement();
    }
    Object.assign(p, { scope: [], references: [], slots: 0, depth: 0 });
    const statement = inData && QUANTITY_WORDS.includes(token.text) ? parseData(p) : parseStatement(p);
    if (statement) record(p, statement);
  }
  if (!attempt(() => token.next())) skipStatement();
  while (goesOn()) {
    if (!attempt(() => (token.is('end') && isLast(p) ? finish(p) : step()))) skipStatement();
  }
}

const isLast = ({ token }: Parser): boolean => token.peek().is(';') || token.peek().kind === 'end';

function finish(p: Parser): void {
  p.token.next();
  p.token.accept(';');
  if (p.token.kind === 'end') return;
  if (STATEMENT_WORDS.has(p.token.text) || p.token.is('s.t.'))
    throw new Mistake(p.token.span, 'This stands after "end;", where AMPL stops reading. Remove one or the other.');
  p.note({ severity: 'warning', span: p.token.span, message: 'Nothing after "end;" is read.', fixes: [] });
  p.token.kind = 'end';
}

function record(p: Parser, statement: Statement): void {
  const { program } = p;
  program.statements.push(statement);
  if ('id' in statement) program.declarations.set(statement.id.name, statement);
  for (const reference of p.references) program.references.push(reference);
  for (const id of statement.kind === 'data' ? statement.targets : p.references) {
    if (p.hasSeenEnough) return;
    if (!program.names.has(id.name)) program.unknown.push({ id, statement });
  }
  for (const reference of p.references) {
    const mistake = !p.hasSeenEnough && misuse(program, reference, statement);
    if (mistake) p.report(mistake);
  }
}

function parseStatement(p: Parser): Statement | undefined {
  const { token } = p;
  const { text: word, start, span } = token;
  const ahead = token.peek();
  if (ahead.is(':') && token.kind === 'word' && !/^(check|display|printf?|m..imize|s\.t\.|param)$/.test(word))
    return parseConstraint(p, start);
  if (isCommandWord(word)) return parseCommand(p);
  if (word === 'set' || word === 'param' || word === 'var') {
    if (ahead.is(':') || (word === 'param' && p.program.names.has(ahead.text) && ahead.peek().is(':=')))
      requireData(p, ahead.text);
    token.next();
    return parseQuantity(p, word, start);
  }
  if (token.accept('minimize')) return parseObjective(p, 'min', start);
  if (token.accept('maximize')) return parseObjective(p, 'max', start);
  if (token.accept('subject') || token.accept('subj')) p.expect('to');
  else if (!token.accept('s.t.') && token.kind === 'word' && !p.program.names.has(word) && ahead.kind === 'word') {
    const meant = { min: 'minimize', max: 'maximize', st: 's.t.', variable: 'var', parameter: 'param' }[
      word.toLowerCase()
    ];
    throw misspelt(
      span,
      `No statement begins with "${word}".`,
      typeof meant === 'string' ? meant : nearestWord(word, STATEMENT_WORDS),
    );
  } else if (token.start === start && token.kind === 'symbol' && !token.is('(') && !token.is('-')) {
    throw p.expected('a statement, such as var, minimize or subject to');
  }
  return parseConstraint(p, start);
}

/** A data statement with no `data;` before it. */
function requireData({ token, program }: Parser, name: string): void {
  const declaration = program.declarations.get(name);
  if (name !== ':' && (declaration?.kind !== 'param' || declaration.definition)) return;
  throw new Mistake(token.span, 'This gives data, so "data;" must come before it.', [
    insertion(token.start, 'data;\n', 'Insert data;'),
  ]);
}

function parseData(p: Parser): DataStatement {
  const { token } = p;
  const { start } = token;
  const targets: Identifier[] = [];
  token.inData = true;
  token.next();
  if (token.accept('default') && !token.is(';')) token.next();
  const isTable = token.is(':');
  for (let inHead = true; !token.is(';') && token.kind !== 'end'; token.next()) {
    if (token.startsLine && token.kind === 'word' && ['param', 'set', 'let'].includes(token.text)) break;
    if (inHead && token.kind === 'word') targets.push({ name: token.text, ...token.span });
    inHead &&= isTable && !token.is(':=');
  }
  token.inData = false;
  p.endStatement();
  return { kind: 'data', ...p.from(start), targets };
}
