const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || value instanceof Float64Array;

function laidOut(value: unknown, indent: string): string {
  if (!isList(value)) return JSON.stringify(value);
  const items = Array.from(value, (item) => laidOut(item, `${indent}  `));
  return isList(value[0]) ? `[\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}]` : `[${items.join(', ')}]`;
}

/** A question, or any object of matrices, as JSON with one row on each line. */
export function writeQuestion(data: object): string {
  const entries = Object.entries(data).filter(([, value]) => value !== undefined);
  return `{\n${entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${laidOut(value, '  ')}`).join(',\n')}\n}\n`;
}
