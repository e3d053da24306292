const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || value instanceof Float64Array;

const isTable = (value: unknown) => isList(value) && value[0] instanceof Object;

function laidOut(value: unknown, indent: string): string {
  if (!(value instanceof Object)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  const items = isList(value)
    ? Array.from(value, (item) => laidOut(item, inner))
    : entries.map(([key, entry]) => `${JSON.stringify(key)}: ${laidOut(entry, inner)}`);
  const [open, close] = isList(value) ? '[]' : '{}';
  const isTall = isList(value) ? isTable(value) : indent === '' || entries.some(([, entry]) => isTable(entry));
  return isTall
    ? `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`
    : `${open}${items.join(', ')}${close}`;
}

/** A question, or any object of matrices, as JSON with one row or record on each line. */
export const writeQuestion = (data: object): string => `${laidOut(data, '')}\n`;
