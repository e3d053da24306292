// Round trips, outside readers and scaling of the file formats. Arguments: [PART [NAME-PATTERN]].
import { collection, filesOf } from '../collections.ts';
import { outsideReaders, peer } from '../formats/outside.ts';
import { scaling } from '../formats/scaling.ts';
import { writeProblem } from '../../src/formats/export/write.ts';
import { readProblem } from '../../src/formats/read.ts';
import { faultOf } from '../../src/model/errors.ts';
import { differences } from '../../src/testing/same-problem.ts';

function roundTrips(only: RegExp): void {
  const entries = [...collection('macmpec', only), ...collection('ampl-mcp', only)];
  const equal = entries.filter((entry) => {
    const problem = readProblem(filesOf(entry));
    const nl = readProblem([{ name: 'model.nl', text: writeProblem(problem, 'nl') }]);
    const found = differences(problem, readProblem([{ name: 'model.mod', text: writeProblem(nl, 'mod') }]));
    if (found.length > 0) console.log(`${entry.name}: ${found.length} differences, such as ${found[0]}`);
    return found.length === 0;
  });
  console.log(`mod -> nl -> mod: ${equal.length} of ${entries.length} have equal values, derivatives and pairs.`);
}

function foreignFiles(): void {
  for (const entry of [...collection('nl'), ...collection('sos1')]) {
    for (const file of filesOf(entry)) {
      const name = file.name.split('/').at(-1);
      try {
        const { variables, constraints, pairs } = readProblem([file]);
        console.log(`${name}: ${variables.length} variables, ${constraints.length} constraints, ${pairs.length} pairs`);
      } catch (error) {
        console.log(`${name}: ${faultOf(error).message}`);
      }
    }
  }
}

const PARTS: Record<string, (only: RegExp) => unknown> = {
  'round-trips': roundTrips,
  files: foreignFiles,
  peer,
  readers: outsideReaders,
  scaling,
};

const SAMPLE = /^(bard|bilevel|gnash10|outrata31|pack-rig1-8|econ|transp|plan|egypt|lp$|csv$)/;

export async function run([part, pattern = '.']: string[]): Promise<void> {
  if (part && !Object.hasOwn(PARTS, part)) return console.log(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  for (const name of part ? [part] : Object.keys(PARTS)) await PARTS[name](part ? new RegExp(pattern) : SAMPLE);
}
