/** All that can be set in the Lab, and its form in an address. Each bad or missing value falls back alone. */
import { namedLink, type LinkName } from '../netcode/core/link-conditioner';
import { MODELS, type Model } from '../netcode/model-names';
import { SCENARIO_IDS, SCENARIOS, type ScenarioId } from './scenarios';

export const SPEEDS = [1, 0.25, 0.1] as const;
export const MAX_RTT_MS = 400;
export const MAX_JITTER_MS = 100;
export const MAX_LOSS_PERCENT = 30;
export const MAX_BURST_LENGTH = 10;
export const MAX_DUPLICATES_PERCENT = 10;
/** What the named links of the same names have besides delay and loss. */
export const TROUBLES = ['none', 'tcp', 'thin', 'stalls'] as const;
const MAX_SEED = 0xffffffff;

export interface LinkSettings {
  rttMs: number;
  /** This and the rest are the same for both players. */
  jitterMs: number;
  lossPercent: number;
  /** How many packets are lost in a row, on average. At 0 each loss is independent. */
  burstLength: number;
  duplicatesPercent: number;
  trouble: (typeof TROUBLES)[number];
}

export interface LabSettings extends LinkSettings {
  scenario: ScenarioId;
  left: Model;
  right: Model;
  rivalRttMs: number;
  seed: number;
  /** Nothing passes over your link, either way. */
  cut: boolean;
  paused: boolean;
  speed: (typeof SPEEDS)[number];
  ghost: boolean;
  /** Affection edges and owners. */
  graph: boolean;
}

function presetOf(name: LinkName): LinkSettings {
  const { rttMs, jitterMs, loss, burstLength = 0, duplicates = 0 } = namedLink(name, 3);
  const [lossPercent, duplicatesPercent] = [loss, duplicates].map((share) => Math.round(share * 100));
  const trouble = TROUBLES.find((each) => each === name) ?? 'none';
  return { rttMs, jitterMs, lossPercent, burstLength, duplicatesPercent, trouble };
}

/** The simulator's named links. `harsh` is that of its slowest player. */
export const LINK_PRESETS: Record<LinkName, LinkSettings> = {
  lan: presetOf('lan'),
  wifi: presetOf('wifi'),
  internet: presetOf('internet'),
  harsh: presetOf('harsh'),
  tcp: presetOf('tcp'),
  thin: presetOf('thin'),
  stalls: presetOf('stalls'),
};

/** The models and the link with which a scenario makes its point. */
export function suggestedFor(scenario: ScenarioId): Omit<LabSettings, 'seed' | 'speed' | 'ghost' | 'graph'> {
  const link = { jitterMs: 10, lossPercent: 1, burstLength: 0, duplicatesPercent: 0, trouble: 'none' as const };
  return { scenario, ...SCENARIOS[scenario].suggested, ...link, cut: false, paused: false };
}

export function defaultsFor(scenario: ScenarioId): LabSettings {
  return { ...suggestedFor(scenario), seed: 1, speed: 1, ghost: true, graph: false };
}

interface Parameter<T> {
  name: string;
  read(text: string): T | undefined;
}

const oneOf = <T>(name: string, values: readonly T[]): Parameter<T> => ({
  name,
  read: (text) => values.find((value) => String(value) === text),
});
const flag = (name: string): Parameter<boolean> => oneOf(name, [true, false]);
const upTo = (name: string, max: number): Parameter<number> => ({
  name,
  read: (text) => (/^\d+$/.test(text) && Number(text) <= max ? Number(text) : undefined),
});

const PARAMETERS: { [Key in keyof LabSettings]: Parameter<LabSettings[Key]> } = {
  scenario: oneOf('scenario', SCENARIO_IDS),
  left: oneOf('left', MODELS),
  right: oneOf('right', MODELS),
  rttMs: upTo('rtt', MAX_RTT_MS),
  rivalRttMs: upTo('rival', MAX_RTT_MS),
  jitterMs: upTo('jitter', MAX_JITTER_MS),
  lossPercent: upTo('loss', MAX_LOSS_PERCENT),
  burstLength: upTo('burst', MAX_BURST_LENGTH),
  duplicatesPercent: upTo('duplicates', MAX_DUPLICATES_PERCENT),
  trouble: oneOf('trouble', TROUBLES),
  seed: upTo('seed', MAX_SEED),
  cut: flag('cut'),
  paused: flag('paused'),
  speed: oneOf('speed', SPEEDS),
  ghost: flag('ghost'),
  graph: flag('graph'),
};

const KEYS = Object.keys(PARAMETERS) as (keyof LabSettings)[];

export function readSettings(query: URLSearchParams): LabSettings {
  const given = KEYS.flatMap((key) => {
    const value = PARAMETERS[key].read(query.get(PARAMETERS[key].name) ?? '');
    return value === undefined ? [] : [[key, value]];
  });
  const settings: Partial<LabSettings> = Object.fromEntries(given);
  return { ...defaultsFor(settings.scenario ?? SCENARIO_IDS[0]), ...settings };
}

/** Writes every setting, so that a shared address shows the same thing even after the defaults have changed. */
export function writeSettings(settings: LabSettings, query: URLSearchParams): void {
  for (const key of KEYS) query.set(PARAMETERS[key].name, String(settings[key]));
}
