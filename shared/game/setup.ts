/** What the host decides and the rules only read: the round, and who sits where. It pulls in no physics. */
import { ByteReader, ByteWriter } from '../netcode/core/bytes';
import { MAX_STATE_BYTES } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';

/** The modes that are played in an open arena, for a set time. A race is run on a course, to its end. */
export const ARENA_MODES = ['hunt', 'sumo', 'ball'] as const;
export type ArenaMode = (typeof ARENA_MODES)[number];

export const MODES = [...ARENA_MODES, 'race'] as const;
export type Mode = (typeof MODES)[number];

export const ARENA_IDS = ['meadow', 'crater', 'glacier', 'foundry', 'ballpit', 'skyway'] as const;
export type ArenaId = (typeof ARENA_IDS)[number];

/** A player's arena is named by the SHA-256 of its file, in 64 hexadecimal digits. */
export type ArenaHash = string & {};
/** Any arena: one of the game's own, or a player's. */
export type ArenaRef = ArenaId | ArenaHash;

export const isArenaHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);
export const isBuiltIn = (arena: ArenaRef): arena is ArenaId => ARENA_IDS.includes(arena as ArenaId);

const OPEN_ARENAS = ARENA_IDS.filter((id) => id !== 'skyway');
const COURSES: readonly ArenaId[] = ['meadow', 'ballpit', 'crater', 'glacier', 'foundry', 'skyway'];

/** Where a mode can be played, in the order for a menu. Courses go from gentle to hard. */
export const arenasFor = (mode: Mode): readonly ArenaId[] => (mode === 'race' ? COURSES : OPEN_ARENAS);

/** Why a mode cannot be played in an arena, as a sentence for whoever asked. Undefined if it can. */
export function whyNotPlayable(arena: ArenaRef, mode: Mode): string | undefined {
  // A player's arena has a layout for every mode, even for one whose parts it lacks.
  if (!isBuiltIn(arena) || arenasFor(mode).includes(arena)) return undefined;
  return `${arena} is only a race course. For ${mode}, choose from ${arenasFor(mode).join(', ')}.`;
}

export const BOT_LEVELS = ['easy', 'normal', 'hard'] as const;
export type BotLevel = (typeof BOT_LEVELS)[number];

export const COUNTDOWN_FRAMES = 3 * FRAMES_PER_SECOND;
/** The most loose balls in the ball pit, and in any other arena. */
export const MAX_PIT_BALLS = 2000;
export const MAX_LOOSE_BALLS = 100;
export const mostBallsIn = (arena: ArenaRef): number => (arena === 'ballpit' ? MAX_PIT_BALLS : MAX_LOOSE_BALLS);

export interface Setup {
  /** Counts up from 1, wrapping at 65,536. A new number resets marbles, pickups and scores. */
  round: number;
  mode: Mode;
  arena: ArenaRef;
  /** Free rolling with no clock. Pickups and scores work, as practice. */
  warmUp: boolean;
  /** Marbles wait on their starts until this frame. */
  startFrame: number;
  /** Nothing scores from this frame on. Unused in a warm-up. */
  endFrame: number;
  seed: number;
  /** Loose balls. Undefined leaves the number to the arena. */
  props?: number;
}

export type Phase = 'warm-up' | 'countdown' | 'playing' | 'podium';

export function phaseAt(setup: Setup, frame: number): Phase {
  if (setup.warmUp) return 'warm-up';
  if (frame < setup.startFrame) return 'countdown';
  return frame < setup.endFrame ? 'playing' : 'podium';
}

export interface SeatInfo {
  /** Differs for each player who takes the seat, up to 65,535. Zero means vacant. */
  occupant: number;
  team: 0 | 1;
  /** Undefined for a person. */
  bot?: BotLevel;
}

export const VACANT_SEAT: SeatInfo = { occupant: 0, team: 0 };

const ARENA_DECIDES = 0xffff;
/** In place of a built-in arena's number. The hash then follows the rest of the record. */
const BY_HASH = 0xff;
const HASH_WORDS = 8;

function readHash(from: ByteReader): ArenaHash {
  let hash = '';
  for (let i = 0; i < HASH_WORDS; i++) hash += from.u32().toString(16).padStart(8, '0');
  return hash;
}

export function writeSetup(setup: Setup, out: ByteWriter): void {
  const { arena } = setup;
  out.u16(setup.round);
  out.u8(MODES.indexOf(setup.mode));
  out.u8(isBuiltIn(arena) ? ARENA_IDS.indexOf(arena) : BY_HASH);
  out.u8(Number(setup.warmUp));
  out.u32(setup.startFrame);
  out.u32(setup.endFrame);
  out.u32(setup.seed);
  out.u16(setup.props ?? ARENA_DECIDES);
  if (!isBuiltIn(arena)) for (let i = 0; i < HASH_WORDS; i++) out.u32(parseInt(arena.slice(8 * i, 8 * i + 8), 16));
}

export function readSetup(from: ByteReader): Setup {
  const round = from.u16();
  const mode = MODES[from.u8()];
  const number = from.u8();
  const setup: Setup = {
    round,
    mode,
    arena: ARENA_IDS[number],
    warmUp: from.u8() !== 0,
    startFrame: from.u32(),
    endFrame: from.u32(),
    seed: from.u32(),
  };
  const props = from.u16();
  if (number === BY_HASH) setup.arena = readHash(from);
  return props === ARENA_DECIDES ? setup : { ...setup, props };
}

export function writeSeat(seat: SeatInfo, out: ByteWriter): void {
  out.u16(seat.occupant);
  out.u8(seat.team);
  out.u8(seat.bot ? BOT_LEVELS.indexOf(seat.bot) + 1 : 0);
}

export function readSeat(from: ByteReader): SeatInfo {
  return { occupant: from.u16(), team: from.u8() ? 1 : 0, bot: BOT_LEVELS[from.u8() - 1] };
}

function encoder<T>(write: (value: T, out: ByteWriter) => void): (value: T) => Uint8Array {
  return (value) => {
    const out = new ByteWriter(MAX_STATE_BYTES);
    write(value, out);
    return out.take();
  };
}

export const encodeSetup = encoder(writeSetup);
export const encodeSeat = encoder(writeSeat);
