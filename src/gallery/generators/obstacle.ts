import { defineGenerator } from '../generator.ts';

const HILLS = 3;

const MEMBRANE = `param h := 1/(n+1);
set Grid := 1..n cross 1..n;
param hills := ${HILLS};
param across {1..hills};
param along {1..hills};
param height {1..hills};
param obstacle {(i,j) in Grid} := -0.2
  + sum {k in 1..hills} height[k]*exp(-30*((i*h - across[k])^2 + (j*h - along[k])^2));
param load := -6;

# The membrane is clamped at 0 on the edge of the unit square.
var y {Grid};`;

const CONTROL = `var u {Grid};

# The force u should bring the membrane near a wave, which the obstacle keeps out of reach.
param wave {(i,j) in Grid} := 0.3*sin(8*atan(1)*i*h)*sin(4*atan(1)*j*h);
minimize misfit: h^2/2 * sum {(i,j) in Grid} ((y[i,j] - wave[i,j])^2 + 0.001*u[i,j]^2);`;

const contact = (force: string) => `# Either the membrane touches the obstacle, or the obstacle does not push.
contact {(i,j) in Grid}: 0 <= y[i,j] - obstacle[i,j] complements
  (4*y[i,j] - (if i > 1 then y[i-1,j]) - (if i < n then y[i+1,j])
            - (if j > 1 then y[i,j-1]) - (if j < n then y[i,j+1]))/h^2 - ${force} >= 0;`;

/** A loaded membrane over hills, by five-point differences. The text is as short for a fine grid as for a coarse one. */
export const obstacleGenerator = defineGenerator({
  id: 'obstacle',
  title: 'Membrane over an obstacle',
  source: 'After Mignot and Puel 1984',
  options: {
    grid: {
      type: 'integer',
      default: 20,
      min: 2,
      max: 320,
      label: 'Nodes a side',
      help: 'Each node of the square grid has one pair: 100 a side makes 10,000.',
    },
    control: {
      type: 'switch',
      default: true,
      label: 'Optimal control',
      help: 'Choose a force that shapes the membrane. Off, there is no objective: a linear complementarity problem.',
    },
  },
  generate({ grid, control }, random) {
    const hills = Array.from({ length: HILLS }, (_, k) => {
      const hill = [random.uniform(0.2, 0.8), random.uniform(0.2, 0.8), random.uniform(0.1, 0.2)];
      return `  ${k + 1}  ${hill.map((value) => value.toFixed(3)).join('  ')}`;
    });
    const parts = [
      `param n := ${grid};\n${MEMBRANE}${control ? `\n${CONTROL}` : ''}`,
      contact(control ? 'load - u[i,j]' : 'load'),
      `data;\nparam: across along height :=\n${hills.join('\n')};`,
    ];
    return { name: 'obstacle.mod', text: parts.join('\n\n') + '\n' };
  },
});
