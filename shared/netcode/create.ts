/** Makes the two ends of any model by its name. Both ends of a connection must use the same one. */
import { AffectionClient } from './affection/client/client';
import { Relay } from './affection/relay/relay';
import { AuthorityClient } from './authority/client';
import type { AuthorityModel } from './authority/model';
import { algebraic } from './authority/models/algebraic';
import { fair } from './authority/models/fair';
import { localSync } from './authority/models/local-sync';
import { lockstep } from './authority/models/lockstep';
import { naive } from './authority/models/naive';
import { predict } from './authority/models/predict';
import { rollback } from './authority/models/rollback';
import { AuthorityServer } from './authority/server';
import type { ClientTuning } from './authority/tuning';
import type { WorldOptions } from './authority/world';
import type { Game } from './core/game';
import type { ClientOptions, NetClient } from './core/net-client';
import type { NetServer } from './core/net-server';
import { MODELS, type Model } from './model-names';

const AUTHORITY_MODELS = { naive, fair, lockstep, predict, 'local-sync': localSync, rollback, algebraic };

/** The tuning is for the server-authoritative models. `affection` ignores it. */
export interface CreateClientOptions extends ClientOptions, ClientTuning {
  model: Model;
}

export interface CreateServerOptions extends Omit<WorldOptions, 'game'> {
  model: Model;
  /** Makes the game in its initial state. The relay of `affection` never calls it, and can do without. */
  createGame?(): Game;
}

export function createClient(options: CreateClientOptions): NetClient {
  return options.model === 'affection'
    ? new AffectionClient(options)
    : new AuthorityClient(authorityModel(options.model), options);
}

export function createServer(options: CreateServerOptions): NetServer {
  if (options.model === 'affection') return new Relay(options);
  const model = authorityModel(options.model);
  if (!options.createGame)
    throw new TypeError(`the server of the ${options.model} model runs the game, so it needs createGame`);
  return new AuthorityServer(model, { ...options, game: options.createGame() });
}

function authorityModel(name: Exclude<Model, 'affection'>): AuthorityModel {
  if (!MODELS.includes(name))
    throw new RangeError(`there is no model named "${name}"; choose one of ${MODELS.join(', ')}`);
  return AUTHORITY_MODELS[name];
}
