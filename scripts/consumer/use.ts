import { read, solve, type Result } from 'biactive';

const corner = `var x; var y; minimize f: (x - 1)^2 + (y - 1)^2;
  subject to pair: 0 <= x complements y >= 0;`;
const chain = `var x {1..120} >= 0; minimize f: sum {i in 1..120} x[i];
  subject to least {i in 1..120}: x[i] >= 1;
  subject to pair: 0 <= x[1] - 1 complements x[2] - 1 >= 0;`;

const results: Result[] = [
  await solve(read([{ name: 'corner.mod', text: corner }])),
  await solve(read([{ name: 'chain.mod', text: chain }]), { method: 'global' }),
];

// @ts-expect-error If the types were missing, this would be no mistake.
export const misspelt = results[0].objektive;

export const answers = results.map(({ status, objective }) => `${status} ${Number(objective?.toFixed(6))}`).join(', ');
console.log(answers);
