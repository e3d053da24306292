import { problemOf } from './models.ts';

/** Every kind of pair, row and bound, with quadratic terms at most. */
export const EVERY_KIND = `
set S; var x {1..2, 1..2} >= 0, := 0.5; var y {s in S} <= if s = 'b' then -1 else 3; var lambda; var n integer >= -2;
var b binary; var fixed >= 2, <= 2; var unused >= 1;
maximize f: 3 - (x[1,1] - 2*y['a'] + 1)^2 + x[1,2]*lambda + n - b;
subject to range: -1 <= x[1,1] + y['a'] + 2 <= 4.5;
subject to ball: y['a']^2 + y['b']*lambda <= 30;
subject to equation {i in 1..2}: x[i,1] + 0.25*n - fixed*i = -i;
subject to usual: 0 <= x[1,1] complements x[1,2] >= 0;
subject to again: 0 <= x[1,1] complements x[2,2] >= 0;
subject to turned: 0 <= x[2,2] + lambda - 1 complements x[2,1] >= 0;
subject to box: -1 <= y['a'] + lambda <= 2 complements lambda - b;
subject to above: -Infinity <= y['b'] <= -2 complements x[2,1] - 4;
subject to equal: lambda + n = 1 complements y['a'];
subject to open: -Infinity <= n <= Infinity complements b - x[1,2];
data; set S := a b "it's $1";`;

/** Every operator, with expressions shared by the objective, by rows, and by both. */
export const EVERY_OPERATOR = `
var x {1..4} := 0.5; var k integer := 1; var only := 2;
var both = exp(x[1]*x[2]) + sin(x[3])/(2 + cos(x[1])) - 1;
var rows = (x[1] - 2*x[4])^3 + tanh(x[2]*k);
var goal = sqrt(1 + only^2) * log(3 + x[2]^2);
minimize f: both^2 + goal/(1 + goal) - -x[1]^2 + 2^x[3] + (1 + x[1]^2)^x[2] + (-x[2])^2/3;
subject to a: both*rows + abs(x[1] - 1) + min(x[1], x[2], 1) - max(x[3], 0.7) <= 9;
subject to b: rows^2 + (if x[1] < 1 then x[2]^2 else -x[3]) + (if x[2] >= 0.5 then 1 else x[1]) >= -5;
subject to c: tan(x[1]/3) + asin(x[2]/3) + acos(x[3]/3) + atan(x[4]) + atan2(x[1], x[2]) + log10(5 + x[1]) = 1;
subject to d: sinh(x[1]) - cosh(x[2]) + asinh(x[3]) + acosh(4 + x[4]) + atanh(x[1]/3) + floor(x[2]) - ceil(x[3]) <= 4;
subject to e: x[1]/(x[2]*x[3]) - x[1]/x[2]*x[3] - (x[1] - (x[2] - x[3]))*x[4]^-2 + x[1]*(x[2]/x[4]) >= -1;
subject to p: 0 <= both + 1 complements x[4]^2 - x[1] >= 0;`;

export const formatModels = () => ({
  'every kind': problemOf(EVERY_KIND),
  'every operator': problemOf(EVERY_OPERATOR),
});
