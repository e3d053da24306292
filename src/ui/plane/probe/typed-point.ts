import type { NamedPoint } from '../../../formats/document.ts';
import { parsePoint } from '../../../formats/point.ts';
import { BiactiveError } from '../../../model/errors.ts';

/** Reads `x = 1, y = 2`, or bare numbers: one for each variable in `shown`, or one for each of all `variables`. */
export function typedPoint(text: string, shown: readonly string[], variables: readonly string[]): NamedPoint {
  if (!text.includes('=')) {
    const numbers = text
      .replace(/^\s*\(|\)\s*$/g, '')
      .trim()
      .split(/\s*[,;]\s*|\s+/);
    const names = [shown, variables].find(({ length }) => length === numbers.length);
    if (!names) throw new BiactiveError('input', `Write a point as ${shown.map((name) => `${name} = 0`).join(', ')}.`);
    return typedPoint(names.map((name, k) => `${name}=${numbers[k]}`).join(','), shown, variables);
  }
  const squeezed = (name: string) => name.replace(/[\s'"]/g, '');
  return Object.fromEntries(
    Object.entries(parsePoint(text)).map(([given, value]) => {
      const name = variables.find((own) => own === given) ?? variables.find((own) => squeezed(own) === squeezed(given));
      if (name === undefined) throw new BiactiveError('input', `${given} is not a variable of the model.`);
      if (!Number.isFinite(value)) throw new BiactiveError('input', `The value of ${name} is not a finite number.`);
      return [name, value];
    }),
  );
}
