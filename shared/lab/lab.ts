/** The Lab without its screen: two trials that get the same input on the same frame, and a scenario that loops. */
import { NEUTRAL_INPUT, type MarbleInput } from '../game/input';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { Findings } from './findings';
import { HANDS_OFF, handsAt, LEAD_IN_SECONDS, SCENARIOS, type Hands, type Scenario } from './scenarios';
import type { LabSettings } from './settings';
import { Trial } from './trial';

export type Pair<T> = [left: T, right: T];

/** A change to one of these starts both panes afresh, so that they still share one history of the link. */
const RESTARTS = ['scenario', 'left', 'right', 'seed'] as const;

function inputOf({ right, up, jump = false, use = false }: Hands, yaw: number): MarbleInput {
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)];
  const length = Math.hypot(right, up);
  if (length === 0 && !jump && !use) return NEUTRAL_INPUT;
  const [x, z] = [right * cos - up * sin, -right * sin - up * cos];
  const scale = 1 / Math.max(1, length);
  // The camera never turns, so power-ups aim the way that you steer.
  const [aimX, aimZ] = length > 0 ? [x / length, z / length] : [cos, -sin];
  return { moveX: x * scale, moveZ: z * scale, jump, use, aimX, aimZ };
}

export class Lab {
  trials!: Pair<Trial>;
  /** Of the last whole pass. */
  findings?: Pair<Findings>;
  /** Your hands on the last frame, whether they were your own or the script's. */
  hands: Hands = HANDS_OFF;
  /** Since the pass began. */
  frame = 0;
  /** You have touched the keys, so the script leaves your marble to you for the rest of the pass. */
  private takenOver = false;

  constructor(public settings: LabSettings) {
    this.start();
  }

  get scenario(): Scenario {
    return SCENARIOS[this.settings.scenario];
  }

  /** How far the pass has come, from 0 to 1. Undefined in free play. */
  get progress(): number | undefined {
    const { script } = this.scenario;
    return script && this.frame / FRAMES_PER_SECOND / (LEAD_IN_SECONDS + script.seconds);
  }

  change(changes: Partial<LabSettings>): void {
    const before = this.settings;
    this.settings = { ...before, ...changes };
    if (RESTARTS.some((key) => this.settings[key] !== before[key])) this.start();
    else for (const trial of this.trials) trial.setLinks(this.settings);
  }

  /** From the very beginning: the same settings and keys then give the same frames again. */
  start(): void {
    const { settings, scenario } = this;
    this.trials = [new Trial(settings.left, scenario, settings), new Trial(settings.right, scenario, settings)];
    this.findings = undefined;
    this.hands = HANDS_OFF;
    this.frame = 0;
    this.takenOver = false;
  }

  /** One frame of both panes. */
  step(own: Hands = HANDS_OFF): void {
    const { script, yaw } = this.scenario;
    const seconds = this.frame++ / FRAMES_PER_SECOND - LEAD_IN_SECONDS;
    this.takenOver ||= Boolean(own.right || own.up || own.jump || own.use);
    this.hands = script && !this.takenOver ? handsAt(script.you, seconds) : own;
    const rivals = script && inputOf(handsAt(script.rival, seconds), yaw);
    for (const trial of this.trials) trial.step(inputOf(this.hands, yaw), rivals);
    if ((this.progress ?? 0) >= 1) this.nextPass();
  }

  private nextPass(): void {
    this.findings = [this.trials[0].findings, this.trials[1].findings];
    for (const trial of this.trials) trial.setScene();
    this.frame = 0;
    this.takenOver = false;
  }
}
