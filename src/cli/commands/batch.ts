import { availableParallelism } from 'node:os';
import { createInterface } from 'node:readline';
import { defineCommand, numberFlag } from '../command.ts';
import { JobRunner } from '../job-runner.ts';

export const batch = defineCommand({
  summary: 'Runs each input line, a JSON array of arguments, and prints the answers as JSON lines in the same order.',
  operands: '',
  flags: { jobs: { type: 'string', value: 'N' } },
  async run(_, flags) {
    const isCount = (value: number) => Number.isInteger(value) && value >= 1 && value <= 1024;
    const threads = numberFlag('jobs', flags.jobs, 'a whole number from 1 to 1024', isCount) ?? availableParallelism();
    const jobs = numberedLines();
    const waiting = new Map<number, string>();
    let printed = 0;
    async function work(): Promise<void> {
      const runner = new JobRunner();
      for await (const [index, job] of jobs) {
        waiting.set(index, await runner.run(job));
        for (; waiting.has(printed); waiting.delete(printed++)) console.log(waiting.get(printed));
      }
      runner.close();
    }
    await Promise.all(Array.from({ length: threads }, work));
    return undefined;
  },
});

async function* numberedLines(): AsyncGenerator<[number, string]> {
  let index = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    if (line.trim() !== '') yield [index++, line.trim()];
  }
}
