export { factor, factorsEnd, loadMatrix } from './factor.as';
export { negativeCount, zeroCount } from './front.as';
export { borderStarts, borders, childCounts, entryRows, entrySources, entryStarts } from './storage.as';
export { factorsStart, given, layOut, permutation, pivotStarts, vector } from './storage.as';
export { solve } from './substitute.as';
