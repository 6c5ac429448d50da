import { hash } from '../core/random';
import { PROTOCOL_VERSION } from '../core/version';
import type { Plan } from '../define/plan';

/** Two ends that differ in this cannot play together. */
export const signatureOf = (plan: Plan): number => hash(PROTOCOL_VERSION, plan.signature);
