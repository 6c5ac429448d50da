/** How a session begins and ends. These packets share a connection with a model's, and begin with bytes that none uses. */
import { ByteReader, ByteWriter, DecodeError } from '../core/bytes';
import { tryDecode } from '../core/codecs';
import { MAX_SEATS, type Seat } from '../core/entities';
import { MODELS, type Model } from '../model-names';

const [HELLO, WELCOME, FAREWELL] = [250, 251, 252];
export const MAIL = 253;
export const MAX_TOKEN_LENGTH = 64;

export const ENDINGS = {
  full: 'all the seats are taken',
  'other-game': 'the host has another game, or another version of it or of the library',
  expired: 'the host no longer has this seat: the connection was gone for too long, or the host has restarted',
  replaced: 'somebody has joined with the same token, perhaps in another tab, and has the seat now',
  removed: 'the host has removed this player',
  closed: 'the host has closed',
  lost: 'the host does not answer',
  left: 'this player has left',
};
export type Ending = keyof typeof ENDINGS;
const ENDING_CODES = Object.keys(ENDINGS) as Ending[];

export type Greeting =
  /** `run` differs for each call of `joinGame`, and the token may not. */
  | { type: 'hello'; signature: number; run: number; token: string; isResuming: boolean }
  | { type: 'welcome'; run: number; model: Model; seat: Seat; holdSeconds: number }
  | { type: 'farewell'; ending: Ending };

export const isGreeting = (packet: Uint8Array): boolean => packet[0] >= HELLO && packet[0] <= FAREWELL;

export function encodeGreeting(greeting: Greeting): Uint8Array {
  const out = new ByteWriter(32 + 3 * MAX_TOKEN_LENGTH);
  const write = (type: number, ...numbers: number[]): Uint8Array => {
    out.u8(type);
    for (const number of numbers) out.varint(number);
    return out.take();
  };
  if (greeting.type === 'farewell') return write(FAREWELL, ENDING_CODES.indexOf(greeting.ending));
  if (greeting.type === 'welcome')
    return write(WELCOME, greeting.run, MODELS.indexOf(greeting.model), greeting.seat, greeting.holdSeconds);
  const { signature, run, isResuming, token } = greeting;
  return write(HELLO, signature, run, Number(isResuming), ...token.split('').map((letter) => letter.charCodeAt(0)));
}

export const decodeGreeting = (packet: Uint8Array): Greeting | undefined => tryDecode(read, packet);

function read(packet: Uint8Array): Greeting {
  const from = new ByteReader(packet, 1);
  if (packet[0] === FAREWELL) return { type: 'farewell', ending: ENDING_CODES[from.varint(ENDING_CODES.length - 1)] };
  if (packet[0] === WELCOME) {
    const [run, model, seat] = [from.varint(), MODELS[from.varint(MODELS.length - 1)], from.varint(MAX_SEATS - 1)];
    return { type: 'welcome', run, model, seat, holdSeconds: from.varint() };
  }
  const [signature, run, isResuming] = [from.varint(), from.varint(), from.varint(1) === 1];
  let token = '';
  while (from.remaining > 0 && token.length < MAX_TOKEN_LENGTH) token += String.fromCharCode(from.varint(0xffff));
  if (token === '' || from.remaining > 0) throw new DecodeError('a token is missing or too long');
  return { type: 'hello', signature, run, isResuming, token };
}
