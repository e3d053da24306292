import type { Method } from '../method.ts';
import { boxQp } from './box/method.ts';
import { copositivity } from './copositivity/method.ts';
import { eicpAdmm } from './eicp/method.ts';
import { qpMilp } from './qp/method.ts';
import { copositiveSip } from './sip/method.ts';
import { socEicp } from './soc/method.ts';
import { stqp } from './stqp/method.ts';
import { lcpTabu } from './tabu/method.ts';

export const MATRIX_METHODS: readonly Method[] = [
  lcpTabu,
  copositivity,
  stqp,
  qpMilp,
  boxQp,
  copositiveSip,
  eicpAdmm,
  socEicp,
];
