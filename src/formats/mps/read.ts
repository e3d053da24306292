import { BiactiveError } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';
import { cited, plainFile } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { QuadraticSection } from './quadratic.ts';
import { Records } from './records.ts';
import { Sections } from './sections.ts';

interface Section {
  entry(): void;
  close?(): void;
}

const REFUSED = new Map([
  ['CSECTION', 'Conic constraints (CSECTION)'],
  ['INDICATORS', 'Indicator constraints'],
  ['GENCONS', 'General constraints (GENCONS)'],
  ['PWLOBJ', 'Piecewise-linear objectives (PWLOBJ)'],
  ['USERCUTS', 'User cuts'],
]);

const HEADINGS_WITH_WORDS = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/;

/** Reads MPS in the free format, or else in the fixed one, whose names may hold spaces. */
export function readMps(file: SourceFile): Problem {
  const plain = plainFile(file);
  const faults: BiactiveError[] = [];
  for (const fixed of [false, true]) {
    try {
      return readRecords(new Records(plain, fixed));
    } catch (error) {
      if (!(error instanceof BiactiveError) || error.kind !== 'input') throw error;
      faults.push(error);
    }
  }
  const [free, fixed] = faults;
  throw (fixed.place?.line ?? 0) > (free.place?.line ?? 0) ? fixed : free;
}

function readRecords(at: Records): Problem {
  const sections = new Sections(at);
  let section: Section | undefined;
  while (at.next()) {
    const heading = at.words[0].toUpperCase();
    const isHeading =
      !at.isIndented && (at.words.length === 1 ? !/^M(IN|AX)/.test(heading) : HEADINGS_WITH_WORDS.test(heading));
    if (isHeading) {
      section?.close?.();
      if (heading === 'ENDATA') return ended(at, sections);
      section = open(heading, at, sections);
    } else if (section) section.entry();
    else
      throw at.fault(`Expected a section such as ROWS at the start of the line, but found ${cited(at.line.trim())}.`);
  }
  throw at.fault('The file ends without the line "ENDATA". It may have been cut short.');
}

function ended(at: Records, sections: Sections): Problem {
  if (at.next()) throw at.fault('Nothing may follow "ENDATA".');
  return sections.finish().problem();
}

function open(heading: string, at: Records, sections: Sections): Section | undefined {
  const operand = at.line.trim().slice(heading.length).trim();
  const oneWord = (take: (word: string) => void): Section | undefined => {
    if (operand === '') return { entry: () => take(at.line.trim()) };
    take(operand);
  };
  switch (heading) {
    case 'NAME':
      return undefined;
    case 'OBJSENSE':
    case 'OBJSENS':
      return oneWord((word) => sections.sense(word));
    case 'OBJNAME':
      if (sections.draft.objective) throw at.fault('OBJNAME must come before ROWS.');
      return oneWord((word) => (sections.objectiveName = word));
    case 'ROWS':
    case 'LAZYCONS':
      return { entry: () => sections.row() };
    case 'COLUMNS':
      return { entry: () => sections.column() };
    case 'RHS':
    case 'RANGES':
      return { entry: () => sections.side(heading === 'RHS' ? 'rhs' : 'range') };
    case 'BOUNDS':
      return { entry: () => sections.bounds() };
    case 'SOS':
      return { entry: () => sections.sos() };
    case 'QUADOBJ':
    case 'QMATRIX':
    case 'QSECTION':
    case 'QCMATRIX': {
      const row = operand ? sections.rowNamed(operand).draft : sections.draft.objective;
      if (!row || (heading === 'QCMATRIX' && !operand)) throw at.fault(`${heading} has no row to belong to.`);
      if (heading === 'QSECTION' && row !== sections.draft.objective)
        throw at.unsupported('Quadratic rows in QSECTION (write QCMATRIX)');
      return new QuadraticSection(at, sections, heading, row);
    }
    default: {
      const feature = REFUSED.get(heading);
      throw feature ? at.unsupported(feature) : at.fault(`There is no section ${cited(at.words[0])}.`);
    }
  }
}
