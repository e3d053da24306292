import './theme/tokens.css';
import './theme/base.css';
import { startWorkersEarly } from './workers/spawn.ts';

startWorkersEarly();
void import('./page.tsx');
