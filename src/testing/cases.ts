import { readdirSync, readFileSync } from 'node:fs';

type Classes = Partial<Record<'feasible' | 'W' | 'A' | 'C' | 'M' | 'S' | 'B', boolean | null>>;

/** A small model with answers that were computed independently of this code. */
export interface Case {
  readonly name: string;
  readonly model: string;
  readonly class: string;
  readonly convex?: boolean;
  readonly global?: { readonly status: string; readonly objective?: number; readonly x?: Record<string, number> };
  readonly points?: readonly (Classes & { readonly at: Record<string, number> })[];
}

const folder = new URL('./cases/', import.meta.url);

export const caseText = (file: string): string => readFileSync(new URL(file, folder), 'utf8');

export function caseNamed(name: string): Case {
  return { ...JSON.parse(caseText(`${name}.json`)), name, model: caseText(`${name}.mod`) };
}

/** Every case that has an AMPL model. */
export function allCases(): Case[] {
  return readdirSync(folder).flatMap((file) => {
    if (file.endsWith('.mod')) return [caseNamed(file.slice(0, -'.mod'.length))];
    const lines = file.endsWith('.jsonl') ? caseText(file).split('\n').filter(Boolean) : [];
    return lines.map((line) => JSON.parse(line) as Case);
  });
}
