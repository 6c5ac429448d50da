/** Turns game events and comings and goings into lines for the feed. Only what is worth a glance is reported. */
import { EventKind } from '../../../shared/game/events';
import type { GameEvent } from '../../../shared/netcode/core/game';
import type { Member, RoomState } from '../../../shared/room/messages';
import { raceTimeText } from '../words';

export interface News {
  kind: 'gem' | 'knock-out' | 'goal' | 'finish' | 'room';
  /** Names stay apart from the words, so that each can be shown in its own writing direction. */
  parts: (string | Member)[];
  /** The team that scored a goal. */
  team?: 0 | 1;
}

const RARE_GEM_POINTS = 5;

export function newsOfEvent(
  event: GameEvent,
  members: readonly Member[],
  teamOf: (seat: number) => number | undefined,
): News | undefined {
  const subject = members.find(({ seat }) => seat === event.subject);
  const object = members.find(({ seat }) => seat === event.object);
  if (event.kind === EventKind.gem && subject && event.value >= RARE_GEM_POINTS) {
    return { kind: 'gem', parts: [subject, ' took a blue gem'] };
  }
  if (event.kind === EventKind.knockOut && subject) {
    return { kind: 'knock-out', parts: object ? [object, ' knocked out ', subject] : [subject, ' fell off'] };
  }
  if (event.kind === EventKind.finish && subject) {
    return { kind: 'finish', parts: [subject, ` finished in ${raceTimeText(event.value)}`] };
  }
  if (event.kind === EventKind.goal) {
    const team = event.subject === 0 ? 0 : 1;
    if (!object) return { kind: 'goal', team, parts: ['The ball rolled in'] };
    return { kind: 'goal', team, parts: [object, teamOf(event.object) === team ? ' scored' : ' scored an own goal'] };
  }
  return undefined;
}

export function newsOfRoom(before: RoomState, after: RoomState): News[] {
  const onlyIn = (room: RoomState, other: RoomState): Member[] =>
    room.members.filter((member) => !member.bot && !other.members.some(({ id }) => id === member.id));
  const newHost = after.members.filter(({ id }) => id === after.hostId && id !== before.hostId);
  return [
    ...onlyIn(after, before).map((member) => [member, ' joined']),
    ...onlyIn(before, after).map((member) => [member, ' left']),
    ...newHost.map((member) => [member, ' is now the host']),
  ].map((parts) => ({ kind: 'room', parts }));
}
