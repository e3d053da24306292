import { verifyCertificate, type Verification } from '../analysis/certificate/verify.ts';
import type { Problem } from '../model/problem.ts';
import { drive } from './drive.ts';

export type { Verification };

/** Replays a certificate, as `solve` returns it or as parsed from its JSON. One that is malformed is not valid. */
export const verify = (problem: Problem, certificate: unknown): Promise<Verification> =>
  drive(verifyCertificate(problem, certificate));
