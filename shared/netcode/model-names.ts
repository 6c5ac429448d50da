/** The names alone, for menus and flags that should not pull in the models. */
export const MODELS = [
  'affection',
  'naive',
  'fair',
  'lockstep',
  'predict',
  'local-sync',
  'rollback',
  'algebraic',
] as const;
export type Model = (typeof MODELS)[number];

export const predictsNothing = (model: Model): boolean => model === 'naive' || model === 'fair' || model === 'lockstep';
