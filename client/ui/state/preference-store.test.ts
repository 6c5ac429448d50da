import { afterEach, expect, test, vi } from 'vitest';
import { PreferenceStore } from './preference-store';

afterEach(() => void vi.unstubAllGlobals());

test.each([
  { motion: 'system', systemReduces: true, reduced: true },
  { motion: 'system', systemReduces: false, reduced: false },
  { motion: 'reduced', systemReduces: false, reduced: true },
  { motion: 'full', systemReduces: true, reduced: false },
] as const)('motion $motion with systemReduces $systemReduces is reduced: $reduced', (example) => {
  vi.stubGlobal('localStorage', { getItem: () => null, setItem: vi.fn() });
  vi.stubGlobal('matchMedia', () => Object.assign(new EventTarget(), { matches: example.systemReduces }));
  const preferences = new PreferenceStore({ badCode: false });
  preferences.change({ motion: example.motion });
  expect(preferences.stageOptions.reducedMotion).toBe(example.reduced);
});
