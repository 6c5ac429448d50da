/** Solo play is a whole room inside the worker: the same host and server as online, over a link in memory. */
import { loadArena } from '../../../shared/game/arenas';
import { isBuiltIn } from '../../../shared/game/setup';
import { connectedPair } from '../../../shared/netcode/core/connection';
import type { Model } from '../../../shared/netcode/model-names';
import { ending } from '../../../shared/room/endings';
import { inEpoch } from '../../../shared/room/epoch';
import { RoomHost, type Guest } from '../../../shared/room/room-host';
import { check, entrySchema, settingsSchema } from '../../../shared/room/schemas';
import { venuesIn } from '../../../shared/room/venues';
import type { Destination } from '../game-link';
import { createServer, loadModel } from './models';
import type { AccessListener, RoomAccess } from './room-access';

interface Job {
  /** A room makes a server the moment that it wants one, so the model must be loaded first. */
  model?: Model;
  run(): void;
  onFailed(message: string): void;
}

/** Does jobs in the order given: each at once, unless it or an earlier one waits for its model. */
function jobQueue(): (job: Job) => void {
  const jobs: Job[] = [];
  function next(): void {
    const [{ model, run, onFailed }] = jobs;
    const finish = (outcome: () => void): void => {
      outcome();
      jobs.shift();
      if (jobs.length > 0) next();
    };
    loadModel(
      model,
      () => finish(run),
      (message) => finish(() => onFailed(message)),
    );
  }
  return (job) => {
    if (jobs.push(job) === 1) next();
  };
}

export function openSoloRoom(
  destination: Extract<Destination, { kind: 'solo' }>,
  listener: AccessListener,
  nowMs: () => number,
): RoomAccess | undefined {
  const refuse = (message: string): undefined =>
    void listener.tellPage({ type: 'ended', ...ending('refused', message) });
  const entry = check(entrySchema, destination);
  if (!entry.ok) return refuse(entry.message);
  const settings = check(settingsSchema, destination.settings);
  if (!settings.ok) return refuse(settings.message);

  const { arenas } = listener;
  const [hostEnd, playerEnd] = connectedPair();
  let stopWaiting: (() => void) | undefined;
  const guest: Guest = {
    connection: hostEnd,
    tell(notice) {
      if (notice.type === 'netcode')
        return listener.onConnection(inEpoch(playerEnd, notice.epoch), notice.model, notice.needs);
      listener.tellPage(notice);
      if (notice.type !== 'room') return;
      // The room waits for its courses by itself. This shows the player that it does, and says if they fail to come.
      const stopLastWait = stopWaiting;
      stopWaiting = arenas.whenLoaded(
        venuesIn(notice.room).filter(({ arena }) => isBuiltIn(arena)),
        () => {},
      );
      stopLastWait?.();
    },
  };
  const inTurn = jobQueue();
  let host: RoomHost | undefined;
  inTurn({
    model: settings.value.model,
    run() {
      host = new RoomHost({
        code: 'SOLO',
        settings: settings.value,
        createServer: (model) => createServer({ model, seed: Math.floor(Math.random() * 2 ** 32) }),
        random: Math.random,
        nowMs: nowMs(),
        // A player's arena is opened only when its round comes, so that a cup does not hold them all.
        arenas: {
          isLoaded: (arena, mode) => arenas.isLoaded({ arena, mode }),
          loadArena: async (arena, mode) =>
            isBuiltIn(arena) ? loadArena(arena, mode) : void arenas.whenLoaded([{ arena, mode }], () => {}),
          cardOf: (arena) => arenas.own?.cardOf(arena),
        },
      });
      host.enter(guest, entry.value);
      const { start, cup } = destination;
      if (start) host.command(guest, cup ? { type: 'cup', cup } : { type: 'start' });
      // The game may have been paused while its model loaded.
      host.announceChanges();
    },
    onFailed: (message) => listener.tellPage({ type: 'ended', ...ending('unreachable', message) }),
  });
  return {
    transport: 'local',
    isOutOfTouch: false,
    update: (nowMs) => host?.tick(nowMs),
    command: (command) =>
      inTurn({
        model: command.type === 'settings' ? command.settings.model : undefined,
        run() {
          host?.command(guest, command);
          // Menus send commands, and in a menu the game is paused and nothing ticks.
          host?.announceChanges();
        },
        onFailed: (message) => listener.tellPage({ type: 'refusal', message }),
      }),
    leave: () => host?.leave(guest),
  };
}
