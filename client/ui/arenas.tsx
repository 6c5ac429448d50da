/** The doors to players' arenas. */
import type { VNode } from 'preact';
import type { RoomState } from '../../shared/room/messages';
import { OnDemand } from './on-demand';
import { useShell } from './state/shell';
import { useStore } from './state/store';

export const arenas = new OnDemand('list of arenas', ['arenas'], () => import('../arenas'));

export function ArenasDialog(): VNode | null {
  const loaded = arenas.use();
  return loaded ? <loaded.ArenasDialog /> : null;
}

export function OwnArenas({ part, room }: { part: 'OwnArenaNote' | 'ArenaNewsBar'; room: RoomState }): VNode | null {
  const Part = arenas.use()?.[part];
  const news = useStore(useShell().session.value.arenaNews);
  return Part && news ? <Part room={room} news={news} /> : null;
}
