import { model, square } from './writing.ts';

export const XY = 'var x; var y;';
export const PAIR = 'c: 0 <= x complements y >= 0;';
export const ORIGIN = { x: 0, y: 0 };

/** Kirches, Larson, Leyffer and Manns 2021. */
export const CORNER = {
  ...model('var x := 2; var y;', 'minimize f: x^3 - y + 0.5*y^2;', PAIR),
  view: square(-0.5, 2.5),
};

/** Nurkanović and Leyffer 2025. */
export const TWO_MINIMA = { ...model(XY, 'minimize f: 4*(x - 1)^2 + (y - 1)^2;', PAIR), view: square(-0.5, 2) };
