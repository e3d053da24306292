export { setFine } from './dual.as';
export { addedRow, exchange, move, reprice, rebase, revalue, setBounds } from './exchange.as';
export { fetchColumn, fetchRow } from './fetch.as';
export { optimise, unshift, witness, witnessSign } from './optimise.as';
export * from './state.as';
