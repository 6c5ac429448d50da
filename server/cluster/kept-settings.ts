/** Emptied rooms in Redis: a key for each, which lapses by itself, and an index by age that bounds their number. */
import type { RoomSettings } from '../../shared/room/messages';
import { check, settingsSchema } from '../../shared/room/schemas';
import { decodeJson } from '../../shared/room/wire';
import { MAX_EMPTIED_ROOMS } from '../limits';
import type { EmptiedRoom } from '../rooms/emptied-rooms';
import type { RedisLink } from './redis-link';

const INDEX_KEY = 'emptied';
const settingsKey = (code: string): string => `emptied:${code}`;

/** Of two hosts that remember one code, the one whose room emptied last has more time left, and wins. */
const KEEP = `
  local left = tonumber(ARGV[2])
  if redis.call('PTTL', KEYS[1]) > left then return end
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
  redis.call('ZADD', KEYS[2], ARGV[3], KEYS[1])
  if redis.call('PTTL', KEYS[2]) < left then redis.call('PEXPIRE', KEYS[2], ARGV[2]) end
  for _, oldest in ipairs(redis.call('ZRANGE', KEYS[2], 0, -1 - ARGV[4])) do
    redis.call('DEL', oldest)
    redis.call('ZREM', KEYS[2], oldest)
  end`;

export async function writeSettings(
  { commands }: RedisLink,
  { code, settings, leftMs }: EmptiedRoom,
  maxRooms = MAX_EMPTIED_ROOMS,
): Promise<void> {
  const values = [JSON.stringify(settings), Math.ceil(leftMs), Date.now() + leftMs, maxRooms];
  await commands.eval(KEEP, 2, settingsKey(code), INDEX_KEY, ...values);
}

/** A host of another version may have written them, so they are checked like a player's. */
export async function readSettings({ commands }: RedisLink, code: string): Promise<Partial<RoomSettings> | undefined> {
  const bytes = await commands.getBuffer(settingsKey(code));
  const settings = bytes && check(settingsSchema, decodeJson(bytes));
  return settings?.ok ? settings.value : undefined;
}
