/**
 * Messages that arrive exactly once and in order, also across a change of connection. They are cut into the items of
 * a stream, like the one that carries inputs and claims. With nothing to say, it sends nothing.
 */
import { noteArrival, type Acks } from '../core/acks';
import { ByteReader, ByteWriter } from '../core/bytes';
import { closePacket, openPacket, tryDecode, type Codec } from '../core/codecs';
import type { Connection } from '../core/connection';
import { FRAME_MS } from '../core/game';
import { Throttle } from '../core/throttle';
import { Budget, OVERDRAFT } from '../link/budget';
import { Flow } from '../link/flow';
import { beginPacket, readHeader, readRuns, writeRuns } from '../link/packing';
import { StreamIn, StreamOut, type Parcel } from '../link/stream';
import { MAIL } from './greetings';

/** In characters of JSON. */
export const MAX_MESSAGE_LENGTH = 65_536;
const PIECE_LENGTH = 300;
const WINDOW = 256;
/** About 2 MB. */
const MAX_BACKLOG = 8192;
const SEND_RATE = { first: 32_000, most: 128_000 };
const MAX_PACKETS_PER_SEND = 4;

interface Piece {
  text: string;
  isLast: boolean;
}

const pieceCodec: Codec<Piece> = {
  write({ text, isLast }: Piece, out: ByteWriter) {
    out.varint(2 * text.length + Number(isLast));
    for (let i = 0; i < text.length; i++) out.varint(text.charCodeAt(i));
  },
  read(from: ByteReader) {
    const flagged = from.varint(2 * PIECE_LENGTH + 1);
    const codes = Array.from({ length: flagged >> 1 }, () => from.varint(0xffff));
    return { text: String.fromCharCode(...codes), isLast: flagged % 2 === 1 };
  },
};

/** Throws for what cannot be sent. */
export function toText(message: unknown): string {
  const text = JSON.stringify(message) as string | undefined;
  if (text === undefined)
    throw new TypeError(`a message must be something that JSON can hold, and not ${typeof message}`);
  if (text.length <= MAX_MESSAGE_LENGTH) return text;
  throw new RangeError(`a message is ${text.length} characters as JSON, and the limit is ${MAX_MESSAGE_LENGTH}`);
}

export class Mail {
  private readonly out = new StreamOut(pieceCodec, WINDOW);
  private readonly into = new StreamIn<Piece>(WINDOW);
  private readonly flow = new Flow<Parcel<Piece>[]>(new Throttle(SEND_RATE), (sent, hasArrived) =>
    this.out.noteFate(sent, hasArrived),
  );
  private readonly acks: Acks = { highest: 0, earlier: 0 };
  private owesAnswer = false;
  private unfinished = '';

  /** Both ends have the same `sync`, which no earlier mail between them had. */
  constructor(private readonly sync: number) {}

  get isFull(): boolean {
    return this.out.backlog > MAX_BACKLOG;
  }

  post(text: string): void {
    for (let at = 0; at < text.length; at += PIECE_LENGTH) {
      this.out.push({ text: text.slice(at, at + PIECE_LENGTH), isLast: at + PIECE_LENGTH >= text.length });
    }
  }

  /** Returns the messages that this packet completes. */
  read(bytes: Uint8Array, nowMs: number): unknown[] {
    const packet = tryDecode((each) => {
      const from = openPacket(each, MAIL);
      const read = { ...readHeader(from), pieces: readRuns(from, pieceCodec, 0) };
      closePacket(from);
      return read;
    }, bytes);
    if (packet?.sync !== this.sync) return [];
    this.flow.acknowledge(packet.acks, nowMs);
    // Number 0 only answers, and is not answered.
    if (packet.sequence === 0 || !noteArrival(this.acks, packet.sequence)) return [];
    this.owesAnswer = true;
    return this.into.receive(packet.pieces).flatMap((piece) => this.assemble(piece));
  }

  /** Call on every update, while there is a connection. */
  send(connection: Connection, nowMs: number): void {
    const { out, flow, sync, acks } = this;
    flow.throttle.advance(nowMs);
    if ((out.backlog === 0 && !this.owesAnswer) || !flow.takeTurn(Math.floor(nowMs / FRAME_MS), false)) return;
    this.owesAnswer = false;
    for (let count = 0, isDone = false; count < MAX_PACKETS_PER_SEND && !isDone; count++) {
      const budget = new Budget(0, flow.throttle.credit);
      isDone = out.choose(1, budget, OVERDRAFT.spare) || flow.throttle.credit < 0;
      out.choose(2, budget, OVERDRAFT.spare);
      const [pieces, sequence] = [out.dispatch(), out.backlog > 0 ? flow.sequence : 0];
      const writer = beginPacket(MAIL, { sync, sequence, acks });
      writeRuns(pieces, pieceCodec, writer, 0);
      const packet = writer.take();
      connection.send(packet);
      if (sequence > 0) flow.noteSent(pieces, packet.length, nowMs);
    }
  }

  /** What is too long, or is no JSON, cannot have come from `post`, and is passed by. */
  private assemble({ text, isLast }: Piece): unknown[] {
    const whole = this.unfinished.length > MAX_MESSAGE_LENGTH ? this.unfinished : this.unfinished + text;
    this.unfinished = isLast ? '' : whole;
    try {
      return isLast && whole.length <= MAX_MESSAGE_LENGTH ? [JSON.parse(whole)] : [];
    } catch {
      return [];
    }
  }
}
