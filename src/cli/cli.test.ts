// These run the built command, which `npm test` makes first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, test } from 'vitest';
import { JobRunner } from './job-runner.ts';

const command = resolve('dist/node/biactive.js');
const folder = mkdtempSync(join(tmpdir(), 'biactive-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (args, input = '') => spawnSync('node', [command, ...args], { cwd: folder, input, encoding: 'utf8' });
const answer = (...args) => JSON.parse(run([...args, '--json']).stdout);

writeFileSync(join(folder, 'corner.mod'), readFileSync('scripts/consumer/corner.mod'));
writeFileSync(join(folder, 'faulty.mod'), 'var x;\nminimize f: x + y;');

test('a result can be given back as a point', () => {
  const result = answer('solve', 'corner.mod');
  expect(result).toMatchObject({ method: 'auto', stop: 'converged', status: 'stationary' });
  expect(result.objective).toBeCloseTo(1, 8);
  writeFileSync(join(folder, 'result.json'), JSON.stringify(result));
  expect(answer('check', 'corner.mod', '--at', 'result.json').verdict.B).toBe(true);
  expect(answer('check', 'corner.mod', '--at', 'x=0,y=0').verdict).toMatchObject({ C: true, M: false, B: false });
});

test('a mistake has its place, and the exit status is 2', () => {
  const { status, stdout } = run(['info', 'faulty.mod', '--json']);
  expect([status, JSON.parse(stdout).error]).toMatchObject([
    2,
    { kind: 'input', file: 'faulty.mod', line: 2, column: 17 },
  ]);
  expect(run(['info', 'faulty.mod']).stderr).toMatch(/^faulty\.mod:2:17: /);
});

test('a command that is passed over gets a note', () => {
  writeFileSync(join(folder, 'pasted.mod'), 'var x;\nminimize f: x^2;\nsolve;');
  expect(run(['info', 'pasted.mod']).stdout).toMatch(/^pasted\.mod:3:1: .*solve/);
});

test('a batch answers in order, whatever fails', () => {
  const jobs = ['["solve", "corner.mod"]', 'not a job', '["info", "absent.mod"]', '["info", "corner.mod"]'];
  const answers = run(['batch', '--jobs', '2'], jobs.join('\n'))
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers).toMatchObject([
    { status: 'stationary' },
    { error: { kind: 'input' } },
    { error: { file: 'absent.mod' } },
    { pairs: 1 },
  ]);
});

test('a thread that crashes or gets stuck is replaced', async () => {
  const script = `const { parentPort: port } = require('node:worker_threads');
    port.on('message', (job) => {
      if (job === 'crash') throw new Error('broken');
      if (job === 'stick') { port.postMessage({ unless: 'late', seconds: 0.05 }); for (;;); }
      port.postMessage({ done: job, healthy: true });
    });`;
  const runner = new JobRunner(() => new Worker(script, { eval: true }));
  expect(JSON.parse(await runner.run('crash')).error).toEqual({ kind: 'internal', message: 'broken' });
  expect([await runner.run('stick'), await runner.run('fine')]).toEqual(['late', 'fine']);
  runner.close();
});
