import { model, type Example } from './example.ts';

export const APPLICATIONS: readonly Example[] = [
  {
    id: 'stackelberg',
    title: 'A Stackelberg game',
    notice: 'The leader knows how the follower will answer, and makes 93.3 units. The follower is left with 26.7.',
    source: 'MacMPEC, stackelberg1',
    class: 'QPCC',
    phenomena: ['application', 'bilevel'],
    files: model(`
# Two firms sell at the price
# 100 - (x + y)/2. The follower's
# cost is y^2/2.
# The leader's cost for a unit:
param cost >= 0, <= 60, := 5;

var x >= 0, <= 200; # the leader makes
var y := 50;        # the follower makes

maximize profit:
  (100 - (x + y)/2 - cost)*x;

subject to
  reply: 0 <= y complements
    2*y + x/2 - 100 >= 0;
`),
    method: 'caset',
  },
  {
    id: 'toll',
    title: 'Setting a toll',
    notice:
      'Drivers take the cheaper road. A toll of 6 keeps four of the ten and earns 24. From 12 up, the road is empty.',
    source: 'Biactive, with Wardrop’s equilibrium',
    class: 'QPCC',
    phenomena: ['application', 'bilevel'],
    files: model(`
# A road is used only if no other
# is cheaper, in time and money.
param drivers >= 0, := 10;

var toll >= 0, <= 15, := 1;
var paying; # flow on the toll road
var others; # flow on the free road
var cost;   # of the cheaper road

maximize revenue: toll*paying;

subject to
  demand: paying + others = drivers;
  tolled: 0 <= paying complements
    2 + paying + toll - cost >= 0;
  open: 0 <= others complements
    9 + others/2 - cost >= 0;
`),
    view: { axes: ['toll', 'paying'] },
  },
  {
    id: 'braess',
    title: 'Braess’s paradox',
    notice:
      'With the bridge, every trip takes 92 minutes. Slow the bridge to 23 and nobody uses it: every trip takes 83.',
    source: 'Braess 1968',
    class: 'LCP',
    phenomena: ['application'],
    files: model(`
# Six drivers, a north and a south
# route, and a bridge between them.
# The bridge's time when empty:
param bridge >= 0, <= 30, := 10;

var north; var south; var across;
var trip; # the time of the best route

subject to
  demand: north + south + across = 6;
  n: 0 <= north complements
    11*north + 10*across + 50 >= trip;
  s: 0 <= south complements
    11*south + 10*across + 50 >= trip;
  a: 0 <= across complements
    10*(north + south) + 21*across
    + bridge >= trip;
`),
    view: { axes: ['north', 'across'] },
  },
  {
    id: 'contact',
    title: 'Just touching',
    notice: 'The best push brings the outer block to the stop with no force on it. The optimum is biactive, and S.',
    source: 'Biactive, with Signorini’s condition',
    class: 'QPCC',
    phenomena: ['application', 'degeneracy'],
    files: model(`
# A wall, a spring, a block, a spring,
# a block, a gap, a stop. Push the
# inner block towards 2, at a price.
param gap >= 0, := 1;
param price >= 0, := 0.75;

var push;
var inner; var outer; # displacements
var force;            # from the stop

minimize f: (inner - 2)^2 + price*push^2;

subject to
  block1: 2*inner - outer = push;
  block2: inner - outer = force;
  stop: 0 <= force complements
    gap - outer >= 0;
`),
    method: 'global',
    view: { axes: ['push', 'inner'] },
  },
  {
    id: 'obstacle',
    title: 'A string on the floor',
    notice:
      'A loaded string sags onto a floor. Nobody says where they meet: the pairs find that it is the middle half.',
    source: 'The obstacle problem, by finite differences',
    class: 'LCP',
    phenomena: ['application'],
    files: model(`
# The ends are held at height 1. The
# floor pushes only where it touches.
param n integer, >= 2, := 12;
param weight >= 0, := 32;

var u{0..n}; # heights

subject to
  left: u[0] = 1;
  right: u[n] = 1;
  rest{i in 1..n-1}: 0 <= u[i] complements
    n^2*(2*u[i] - u[i-1] - u[i+1])
    + weight >= 0;
`),
    view: { tab: 'pairs' },
  },
  {
    id: 'market',
    title: 'A power market',
    notice: 'The price clears at 50. The two cheap plants run flat out and earn a rent, and the dear one stays off.',
    source: 'Biactive',
    class: 'LCP',
    phenomena: ['application'],
    files: model(`
set PLANTS;
param cost{PLANTS};
param capacity{PLANTS};
# The demand at price 0:
param peak >= 0, := 120;

var price;
var output{PLANTS};
var rent{PLANTS};

subject to
  runs{p in PLANTS}:
    0 <= output[p] complements
    cost[p] + rent[p] - price >= 0;
  full{p in PLANTS}:
    0 <= rent[p] complements
    capacity[p] - output[p] >= 0;
  clears: 0 <= price complements
    sum{p in PLANTS} output[p]
    >= peak - price;

data;
param: PLANTS: cost capacity :=
  hydro  10  40
  coal   30  30
  gas    60  50;
`),
    view: { tab: 'pairs' },
  },
];
