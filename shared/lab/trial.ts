/**
 * One pane of the Lab: a whole match of one model on virtual time. The server and both players' sessions are the
 * ones that a real room runs, joined by seeded links. The pane shows your session, and the meters watch it.
 */
import { Bot } from '../game/bots/bot';
import { EventKind } from '../game/events';
import type { MarbleInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { type ArenaId, encodeSeat, encodeSetup } from '../game/setup';
import type { Vec3, WorldView } from '../game/view';
import { seatRecordId, SETUP_RECORD, type EntityId, type Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../netcode/core/game';
import { saveState } from '../netcode/core/states';
import { ConditionedLink, namedLink, type LinkConditions } from '../netcode/core/link-conditioner';
import type { NetServer } from '../netcode/core/net-server';
import { hash, seededRandom } from '../netcode/core/random';
import { Stepper } from '../netcode/core/stepper';
import type { Model } from '../netcode/model-names';
import { createMarbleServer } from '../play/server';
import { PlaySession, type SessionOptions } from '../play/session';
import { distance, toVec3 } from '../sim/track';
import { Findings } from './findings';
import { DelayMeter, ErrorMeter, Samples, SAMPLES_PER_SECOND } from './meters';
import type { Scenario } from './scenarios';
import type { LabSettings, LinkSettings } from './settings';
import { truthOfRelay, truthOfServer, type Truth } from './truth';

export const YOU = 0;
export const RIVAL = 1;

/** Run at once and unseen, so that a pane opens on players who have joined and set their clocks. */
const JOINING_FRAMES = FRAMES_PER_SECOND;
/** Events wait for a page that draws. One that does not must not collect them for ever. */
const MAX_EVENTS = 64;

type LinkOptions = LinkSettings & Pick<LabSettings, 'rivalRttMs' | 'cut'>;

export function conditionsFor(seat: Seat, options: LinkOptions): LinkConditions {
  return {
    ...(options.trouble !== 'none' && namedLink(options.trouble, seat)),
    rttMs: seat === YOU ? options.rttMs : options.rivalRttMs,
    jitterMs: options.jitterMs,
    loss: options.lossPercent / 100,
    burstLength: options.burstLength,
    duplicates: options.duplicatesPercent / 100,
  };
}

export class Trial {
  readonly you: PlaySession;
  readonly truth: Truth;
  readonly samples = new Samples();
  /** Of the pass that is under way. */
  findings = new Findings();

  private readonly stepper = new Stepper();
  private readonly server: NetServer;
  private readonly links: ConditionedLink[] = [];
  private readonly rival: PlaySession;
  private readonly bot: Bot;
  private readonly delayMeter = new DelayMeter();
  private readonly errorMeter = new ErrorMeter();
  private events: TimedEvent[] = [];
  private beforeCorrection?: { position: Vec3; life: number };
  private round = 0;
  private shownFrame = 0;

  constructor(
    readonly model: Model,
    private readonly scenario: Scenario,
    private readonly options: LinkOptions & { seed: number },
  ) {
    this.server = createMarbleServer({ model, seed: options.seed });
    this.stepper.add((nowMs) => this.server.tick(nowMs));
    this.bot = new Bot(RIVAL, 'easy', options.seed);
    this.you = this.join(YOU, (body) => body !== RIVAL, {
      onEvent: (event) => this.onShown(event),
      watch: {
        onFrame: (frame) => {
          this.shownFrame = frame;
          this.errorMeter.noteDrawn(this.you);
        },
        onConfirmed: (event) => this.onConfirmed(event),
        beforeCorrection: () => (this.beforeCorrection = this.ownPose()),
        afterCorrection: () => this.onCorrected(),
      },
    });
    this.rival = this.join(RIVAL, (body) => body === RIVAL, {});

    this.setScene();
    this.stepper.step(JOINING_FRAMES);
    this.truth = model === 'affection' ? truthOfRelay(this.server, this.stepper) : truthOfServer(this.server);
    // The delay meter runs from here, so that the first figure is a whole delay and not a wait that has just begun.
    for (let frame = 0; frame < JOINING_FRAMES; frame++) {
      this.stepper.step();
      this.delayMeter.measureMs(this.you.client);
    }
    this.setLinks(options);
  }

  setLinks(options: LinkOptions): void {
    this.links.forEach(({ up, down }, seat) => {
      up.conditions = down.conditions = conditionsFor(seat, options);
      up.cut = down.cut = options.cut && seat === YOU;
    });
  }

  /** Puts everything back on its start, as a room does: by publishing a new round. */
  setScene(): void {
    const { mode, gems, pitBalls: props = 0 } = this.scenario;
    const round = (this.round = (this.round % 0xffff) + 1);
    const frames = { startFrame: this.server.frame, endFrame: this.server.frame };
    const arena: ArenaId = props > 0 ? 'ballpit' : 'meadow';
    const setup = { round, mode, arena, warmUp: true, ...frames, seed: this.options.seed, props };
    this.server.publish(SETUP_RECORD, encodeSetup(setup));
    // Gems come in clusters, so those that the scene does not want are published as taken.
    const scratch = new MarbleGame();
    for (const gem of mode === 'hunt' ? scratch.state.gems.slice(gems) : []) {
      gem.write(round, { taken: 1 });
      this.server.publish(gem.id, saveState(scratch, gem.id));
    }
    this.findings = new Findings();
  }

  /** One frame. With no input for the rival, a bot plays it from what the rival's own screen shows. */
  step(yours: MarbleInput, rivals: MarbleInput | undefined): void {
    const { you, rival } = this;
    you.setInput(yours);
    if (rivals) rival.setInput(rivals);
    else if (rival.live) rival.setInput(this.bot.think(rival.game, rival.client.inputFrame + 1));

    const resimulatedBefore = you.client.stats.resimulatedFrames;
    this.stepper.step();
    const delayMs = this.delayMeter.measureMs(you.client);
    this.findings.noteFrame(delayMs, you.client.stats.resimulatedFrames - resimulatedBefore);
    if (delayMs !== undefined) this.samples.noteDelay(delayMs);
    if (this.stepper.frames % (FRAMES_PER_SECOND / SAMPLES_PER_SECOND) === 0) this.samples.close(this.totals());
  }

  /** Your screen. A session that is out of touch has no frame, and the picture stays on the last one. */
  view(): WorldView {
    return { ...this.you.view(), frame: this.shownFrame };
  }

  /** What your screen should show or play since the last call. */
  takeEvents(): TimedEvent[] {
    return this.events.splice(0);
  }

  /** `speaksFor` names the bodies whose final place is taken from this player's settled history. */
  private join(
    seat: typeof YOU | typeof RIVAL,
    speaksFor: (body: EntityId) => boolean,
    hooks: Pick<SessionOptions, 'onEvent' | 'watch'>,
  ): PlaySession {
    const random = seededRandom(hash(this.options.seed, seat));
    const link = new ConditionedLink(conditionsFor(seat, this.options), random, () => this.stepper.nowMs);
    const game = new MarbleGame();
    const onFrame = (frame: number): void => {
      for (const body of game.bodies) if (speaksFor(body)) this.onSettled(body, frame, game);
    };
    const watch = { ...hooks.watch, settled: { game, onFrame } };
    const session = new PlaySession({ ...hooks, watch, model: this.model, connection: link.client });
    this.links[seat] = link;
    this.server.publish(seatRecordId(seat), encodeSeat({ occupant: seat + 1, team: seat }));
    this.server.assign(seat, this.server.join(link.server));
    this.stepper.add((nowMs) => session.update(nowMs), random());
    return session;
  }

  private totals(): { resimulatedFrames: number; bytes: number } {
    const { up, down } = this.links[YOU];
    return { resimulatedFrames: this.you.client.stats.resimulatedFrames, bytes: up.bytes + down.bytes };
  }

  private ownPose(): { position: Vec3; life: number } | undefined {
    const pose = this.you.game.pose(YOU);
    return pose && { position: toVec3(pose.position), life: pose.life };
  }

  private onCorrected(): void {
    const [before, after] = [this.beforeCorrection, this.ownPose()];
    if (!before || before.life !== after?.life) return;
    this.findings.correctionMetres += distance(before.position, after.position);
  }

  private onSettled(body: EntityId, frame: number, settled: MarbleGame): void {
    const metres = this.errorMeter.errorMetres(body, frame, settled);
    if (metres === undefined) return;
    this.samples.noteError(metres);
    if (settled.setup.round === this.round) this.findings.noteError(body, metres);
  }

  private onShown(event: TimedEvent): void {
    if (this.events.push(event) > MAX_EVENTS) this.events.shift();
    if (event.kind === EventKind.gem && event.subject === YOU) this.findings.sawOwnGem = true;
  }

  private onConfirmed({ kind, subject }: TimedEvent): void {
    if (kind === EventKind.gem) this.findings.gemTaker ??= subject;
  }
}
