/** Most rooms never leave `affection`, so the worker loads the seven other models when one is first wanted. */
import { AffectionClient } from '../../../shared/netcode/affection/client/client';
import { Relay } from '../../../shared/netcode/affection/relay/relay';
import type { NetClient } from '../../../shared/netcode/core/net-client';
import type { NetServer } from '../../../shared/netcode/core/net-server';
import type { CreateClientOptions } from '../../../shared/netcode/create';
import type { Model } from '../../../shared/netcode/model-names';
import type { MarbleServerOptions } from '../../../shared/play/server';

let all: typeof import('./all-models') | undefined;

/** Calls `onReady` once the two functions below can make `model`, which may be at once. */
export function loadModel(model: Model | undefined, onReady: () => void, onFailed: (message: string) => void): void {
  if (all || model === undefined || model === 'affection') return onReady();
  import('./all-models')
    .then(
      (loaded) => {
        all = loaded;
        onReady();
      },
      () => onFailed(`The netcode model "${model}" could not be loaded. Reload the page to try again.`),
    )
    // The page hears of a worker's errors, but not of its rejected promises.
    .catch((error) => reportError(error));
}

export const createClient = (options: CreateClientOptions): NetClient =>
  options.model === 'affection' ? new AffectionClient(options) : all!.createClient(options);

export const createServer = (options: MarbleServerOptions): NetServer =>
  options.model === 'affection' ? new Relay(options) : all!.createMarbleServer(options);
