// Compiles each src/**/NAME.as.ts that has a NAME.wasm.d.ts beside it into NAME.wasm.js, which git ignores.
// The other *.as.ts files are modules that those import.
import { existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '..', '..');
const sources = readdirSync(join(root, 'src'), { recursive: true })
  .filter((name) => name.endsWith('.as.ts'))
  .map((name) => join('src', name));
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const lastChange = Math.max(changed(script), ...sources.map((source) => changed(join(root, source))));

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
  let bytes;
  const { error, stderr } = await asc.main([source, '--baseDir', root, '--outFile', 'kernel.wasm', ...flags], {
    writeFile: (_name, contents) => void (bytes = contents),
  });
  if (error) throw new Error(`${source} does not compile.\n${stderr}`);
  return Buffer.from(bytes).toString('base64');
}

for (const source of sources) {
  const stem = join(root, source.replace(/\.as\.ts$/, '.wasm'));
  if (!existsSync(`${stem}.d.ts`) || changed(`${stem}.js`) > lastChange) continue;
  // Renamed into place, so that a watcher never reads half a file.
  const draft = `${stem}.js.${process.pid}`;
  writeFileSync(draft, `export default '${await compile(source)}';\n`);
  renameSync(draft, `${stem}.js`);
}
