// usage: npm run bench [-- TOPIC [ARGUMENTS]]. Without a topic, each runs in turn on a sample.
import { readdirSync } from 'node:fs';

/** A file in topics/. */
interface Topic {
  run(args: string[]): Promise<void>;
}

const folder = new URL('./topics/', import.meta.url);
const topics = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));

const [wanted, ...args] = process.argv.slice(2);
if (wanted && !topics.includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${topics.join(', ')}.`);
  process.exit(2);
}
for (const name of wanted ? [wanted] : topics) {
  console.log(`\n# ${name}`);
  const topic: Topic = await import(new URL(`${name}.ts`, folder).href);
  await topic.run(args);
}
