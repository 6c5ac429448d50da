/** The worker: one play session, stepped by the clock, in a room that is either online or right here. */
import { NEUTRAL_INPUT } from '../../../shared/game/input';
import { isBuiltIn } from '../../../shared/game/setup';
import type { Connection } from '../../../shared/netcode/core/connection';
import type { Model } from '../../../shared/netcode/model-names';
import { BareSession } from '../../../shared/play/bare-session';
import { evenUpdates, UPDATE_EVERY_MS } from '../../../shared/play/even-updates';
import { ending } from '../../../shared/room/endings';
import type { Venue } from '../../../shared/room/venues';
import type { Destination } from '../game-link';
import type { FromWorker, ToWorker } from '../worker-messages';
import { ArenaLoader, notLoaded } from './arena-loader';
import { FrameOutbox } from './frame-outbox';
import { GameClock } from './game-clock';
import { createClient, loadModel } from './models';
import { NetcodeReporter } from './netcode-report';
import { OnlineRoom } from './online-room';
import { ReplayTap } from './replay-tap';
import type { AccessListener, RoomAccess, TrialAccess, TrialListener } from './room-access';
import { openSoloRoom } from './solo-room';

/** A session that syncs again faster than this is not worth a word to the player. */
const QUIET_RESYNC_MS = 1000;

const clock = new GameClock();
const outbox = new FrameOutbox();
const reporter = new NetcodeReporter();
const arenas = new ArenaLoader(tellPage);
const timer = setInterval(tick, UPDATE_EVERY_MS);
let room: RoomAccess | undefined;
let connection: Connection | undefined;
let session: BareSession | undefined;
let trial: TrialAccess | undefined;
let stopWaitingForArena: (() => void) | undefined;
let stopWaitingForHost: (() => void) | undefined;
let model: Model = 'affection';
let replays: ReplayTap | undefined;
let input = NEUTRAL_INPUT;
let state: 'connecting' | 'playing' | 'reconnecting' = 'connecting';
let liveAtMs = 0;

function tellPage(message: FromWorker): void {
  if (message.type === 'room') replays?.onRoom(message.room);
  postMessage(message);
  if (message.type === 'ended') stop();
}

/** The page ends the worker a moment later, and a replay that is still open by then would be left truncated. */
function stop(): void {
  clearInterval(timer);
  replays?.recorder?.close();
}

const toPage: TrialListener = {
  onFrame(view, dueMs) {
    arenas.handOver(view.setup);
    outbox.addFrame({ view, dueMs: clock.toRealMs(dueMs) });
  },
  onEvent: (event) => outbox.addEvent(event),
  tellPage,
};

function onConnection(newConnection: Connection | undefined, newModel = model, needs?: Venue): void {
  [connection, model, session] = [newConnection, newModel, undefined];
  stopWaitingForArena?.();
  stopWaitingForHost?.();
  arenas.playing = needs;
  if (!newConnection) return;
  // While a model or an arena loads, the room may change to another, or the socket may break.
  stopWaitingForArena = arenas.whenLoaded(needs ? [needs] : [], () => {
    // A host that simulates has to build a player's arena too. Its silence until then is no broken link.
    if (needs && !isBuiltIn(needs.arena) && arenas.toHost && model !== 'affection') {
      const wait = { name: 'the arena', endingFor: () => notLoaded('arena') };
      stopWaitingForHost = arenas.waitFor(new Promise(() => {}), wait, () => {});
    }
    loadModel(
      model,
      () => connection === newConnection && startSession(newConnection),
      (message) => connection === newConnection && tellPage({ type: 'ended', ...ending('unreachable', message) }),
    );
  });
}

function openTrial(destination: Extract<Destination, { kind: 'trial' }>): void {
  const code = import('./trial-room');
  // It loads beside the course, and its failure is looked at once that is here.
  code.catch(() => {});
  arenas.whenLoaded([{ arena: destination.course, mode: 'race' }], () =>
    arenas.waitFor(code, { name: 'the time trial', endingFor: () => notLoaded('time trial') }, ({ TrialRoom }) => {
      room = trial = new TrialRoom(destination, toPage);
      trial.setInput(input);
    }),
  );
}

function startSession(connection: Connection): void {
  session = new BareSession(createClient, {
    connection,
    model,
    seed: Math.floor(Math.random() * 2 ** 32),
    onFrame: toPage.onFrame,
    onEvent: toPage.onEvent,
    watch: replays?.watch(model),
  });
  session.setInput(input);
}

function saveReplay(): void {
  replays?.recorder?.flush();
  trial?.saveReplay();
}

const update = evenUpdates((nowMs) => {
  room?.update(nowMs);
  session?.update(nowMs);
});

function tick(): void {
  if (!room || clock.isPaused) return;
  const { nowMs } = clock;
  update(nowMs, model);
  const batch = outbox.take();
  if (batch) tellPage({ type: 'frames', ...batch, stats: { transport: room.transport, rttMs: session?.rttMs ?? 0 } });
  const report = batch && session && reporter.take(session, model, nowMs);
  if (report) tellPage({ type: 'report', report });

  if (session?.live) stopWaitingForHost?.();
  if (arenas.isLoading) {
    liveAtMs = nowMs;
  } else if (trial || session?.live) {
    liveAtMs = nowMs;
    if (state !== 'playing') tellPage({ type: 'state', state: (state = 'playing') });
  } else if (state === 'playing' && (!connection || nowMs - liveAtMs > QUIET_RESYNC_MS)) {
    tellPage({ type: 'state', state: (state = 'reconnecting') });
    replays?.recorder?.flush();
  }
}

onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  switch (message.type) {
    case 'open': {
      const { destination, baseUrl, token } = message;
      arenas.baseUrl = baseUrl;
      arenas.isRecorded = !destination.unrecorded;
      if (destination.kind === 'trial') return openTrial(destination);
      if (!destination.unrecorded) replays = new ReplayTap(tellPage);
      const listener: AccessListener = { arenas, onConnection, tellPage };
      room =
        destination.kind === 'solo'
          ? openSoloRoom(destination, listener, () => clock.nowMs)
          : new OnlineRoom(destination, baseUrl, token, listener);
      return;
    }
    case 'input':
      input = message.input;
      return (trial ?? session)?.setInput(input);
    case 'command':
      return room?.command(message.command);
    case 'own-arena':
      return arenas.withOwn((own) => own.obey(message));
    case 'read':
      outbox.read = message.count;
      return;
    case 'want-reports':
      reporter.wanted = message.wanted;
      return;
    case 'pause':
      if (room && room.transport !== 'local') return;
      clock.setPaused(message.paused);
      // The menu leads to the replays, which should hold the round up to here.
      if (message.paused) saveReplay();
      return;
    case 'save-replay':
      return saveReplay();
    case 'ping':
      if (clock.isPaused || arenas.isLoading || room?.isOutOfTouch) tellPage({ type: 'alive' });
      return;
    case 'channel':
    case 'offer':
      return room?.signal?.(message);
    case 'leave':
      stop();
      return room?.leave();
  }
};

tellPage({ type: 'alive' });
