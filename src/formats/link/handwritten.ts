import { BiactiveError } from '../../model/errors.ts';
import { documentOf, type Document } from '../document.ts';
import { parsePoint } from '../point.ts';

const KEYS = ['model', 'data', 'method', 'set', 'start', 'at', 'title'];

export const isHandwritten = (fragment: string): boolean => /(^|&)model=/.test(fragment);

/** Reads `model=...&method=...&start=...&at=...`, the form that a script or a LaTeX file can write. */
export function decodeHandwritten(fragment: string): Document {
  const { model = '', data, method, set, start, at, title } = fieldsOf(fragment);
  if (model.trim() === '') throw new BiactiveError('input', 'This link has no model after "model=".');
  const files = [{ name: 'model.mod', text: model }, ...(data ? [{ name: 'data.dat', text: data }] : [])];
  return {
    ...documentOf(files),
    ...(method && { method }),
    ...(set && { options: Object.fromEntries(set.split(',').map(settingOf)) }),
    ...(start && { start: parsePoint(start) }),
    ...(at && { probe: parsePoint(at) }),
    ...(title && { title }),
  };
}

function fieldsOf(fragment: string): Partial<Record<string, string>> {
  // A plus is a plus, unless the link was written by a form encoder: only then does one follow `var`.
  const formEncoded = /(\b|%[\da-f]{2})var\+/i.test(fragment) && !/%20| /.test(fragment);
  const fields: Record<string, string> = {};
  for (const part of fragment.split('&').filter(Boolean)) {
    const [key, ...rest] = part.split('=');
    if (!KEYS.includes(key)) {
      const advice = `The parts are ${KEYS.join(', ')}; an "&" inside one is written %26.`;
      throw new BiactiveError('input', `This link has an unknown part, "${key.slice(0, 40)}". ${advice}`);
    }
    if (key in fields) throw new BiactiveError('input', `This link gives "${key}" twice.`);
    const value = rest.join('=');
    fields[key] = percentDecoded(key, formEncoded ? value.replaceAll('+', ' ') : value);
  }
  return fields;
}

function percentDecoded(key: string, value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    const cause = 'is cut short or wrongly encoded. A "%" is written %25.';
    throw new BiactiveError('input', `The "${key}" of this link ${cause}`);
  }
}

function settingOf(entry: string): [string, string] {
  const [key, value, extra] = entry.split('=');
  if (key && value && extra === undefined) return [key.trim(), value.trim()];
  throw new BiactiveError('input', `"${entry}" in this link is not an option. Write it as set=radius=0.5.`);
}
