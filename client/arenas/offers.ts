/** Every arena that this player can pick: their own, the host's set, and those that come with the game. */
import { useEffect, useState } from 'preact/hooks';
import type { ArenaHash } from '../../shared/game/setup';
import type { ArenaCard } from '../../shared/room/messages';
import { fetchList } from '../net/host-api';
import { learnCards } from '../ui/room/venue-words';
import { Store, useStore } from '../ui/state/store';
import { library, type LibraryEntry } from './library';
import { shippedArenas, type OpenedArena } from './shipped';

export interface Offers {
  /** Each is undefined until it is known. */
  own?: LibraryEntry[];
  hosts?: ArenaCard[];
  shipped?: OpenedArena[];
  loose?: OpenedArena;
  /** Why the library cannot be read. */
  problem?: string;
}

/** The last file that was opened and could not be stored. It can be played during this visit. */
export const looseArena = new Store<OpenedArena | undefined>(undefined);

export const cardsIn = ({ own = [], hosts = [], shipped = [] }: Offers): ArenaCard[] => {
  const cards = [...own, ...hosts, ...shipped.map(({ card }) => card)];
  return cards.filter((card, index) => cards.findIndex(({ hash }) => hash === card.hash) === index);
};

/** Whether it is known that the player cannot pick this one by themselves, in any room. */
export const isWorthKeeping = ({ own, shipped }: Offers, hash: ArenaHash): boolean =>
  !!own && !!shipped && !cardsIn({ own, shipped }).some((card) => card.hash === hash);

function useLibrary(): Pick<Offers, 'own' | 'problem'> {
  const [state, setState] = useState<Offers>({});
  useEffect(() => {
    const read = (): void =>
      void library.list().then(
        (own) => setState({ own }),
        (error: Error) => setState({ own: [], problem: error.message }),
      );
    read();
    return library.watch(read);
  }, []);
  return state;
}

export function useOffers(): Offers {
  const [hosts, setHosts] = useState<ArenaCard[]>();
  const [shipped, setShipped] = useState<OpenedArena[]>();
  useEffect(() => {
    void fetchList<ArenaCard>('api/arenas').then((cards = []) => setHosts(cards));
    void shippedArenas().then(setShipped);
  }, []);
  const offers = { ...useLibrary(), hosts, shipped, loose: useStore(looseArena) };
  learnCards(cardsIn(offers));
  return offers;
}
