/** `marble-arena/netcode`. Everything exported here is promised to keep working, so add to it with care. */

// A game in typed fields, its host and its players.
export { defineGame, type GameDefinition } from './define/define';
export { field, type Field } from './define/fields';
export type { Body, Input, Player, Records, Schema, SeenPlayer, View, World, WorldEvent } from './define/schema';
export { hostGame, type GameHost, type HostOptions } from './session/host';
export { joinGame, type GameClient, type JoinOptions, type SessionError } from './session/join';

// The layer below: the two ends of a model, for a hand-written game.
export { createClient, createServer, type CreateClientOptions, type CreateServerOptions } from './create';
export { MODELS, type Model } from './model-names';

// What a game implements.
export type { ByteReader, ByteWriter } from './core/bytes';
export { avatarId, privateRecordId, propId, seatRecordId, SETUP_RECORD, sharedRecordId } from './core/entities';
export type { EntityId, Seat } from './core/entities';
export { FRAMES_PER_SECOND, type Game, type GameEvent, type Motion, type Step, type TimedEvent } from './core/game';
export type { Locality, Place, Scope } from './core/game';
export { stepAlone } from './core/step-alone';
export { syncTest } from './core/sync-test';

// The two ends, and what joins them.
export { connectedPair, Inbox, type Connection } from './core/connection';
export type { NetClient } from './core/net-client';
export { BOT, type NetServer, type PeerId } from './core/net-server';
export { overDataChannel, overWebSocket } from './transport/connections';

// For trying a game on a bad network.
export { checkGame, type CheckOptions, type CheckReport } from './check/check-game';
export { ConditionedLink, namedLink, type LinkConditions } from './core/link-conditioner';
export { seededRandom } from './core/random';
