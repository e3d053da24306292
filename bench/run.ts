// usage: npm run bench [-- TOPIC [ARGUMENTS]]. Without a topic, the quick ones run in turn.

interface Topic {
  readonly quick: boolean;
  load(): Promise<{ run(args: string[]): Promise<void> }>;
}

const TOPICS: Record<string, Topic> = {};

const [wanted, ...args] = process.argv.slice(2);
if (wanted && !Object.hasOwn(TOPICS, wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${Object.keys(TOPICS).join(', ')}.`);
  process.exit(2);
}
for (const [name, topic] of Object.entries(TOPICS)) {
  if (wanted ? name !== wanted : !topic.quick) continue;
  console.log(`\n# ${name}`);
  await (await topic.load()).run(args);
}

export {};
