/** One connection, shared by a session and its model. It sorts what arrives, and notes when anything last did. */
import { Inbox, type Connection } from '../core/connection';
import { BURST_LIMITS } from '../transport/path';
import { decodeGreeting, encodeGreeting, isGreeting, MAIL, type Greeting } from './greetings';

export interface LineListener {
  onGreeting(greeting: Greeting): void;
  onMail(packet: Uint8Array): void;
}

export class Line {
  /** The model's share of it. */
  readonly forModel: Connection = { send: (packet) => this.connection.send(packet), receive: () => this.inbox.shift() };
  private readonly inbox = new Inbox(BURST_LIMITS.inboxPackets);

  constructor(readonly connection: Connection) {
    if (typeof connection?.receive === 'function') return;
    throw new TypeError('a connection must have send and receive: make one of a socket with overWebSocket');
  }

  say(greeting: Greeting): void {
    this.connection.send(encodeGreeting(greeting));
  }

  /** Returns whether anything came. */
  read(nowMs: number, listener: LineListener): boolean {
    this.connection.update?.(nowMs);
    let count = 0;
    for (let packet; count < BURST_LIMITS.inboxPackets && (packet = this.connection.receive()); count++) {
      const greeting = isGreeting(packet) && decodeGreeting(packet);
      if (greeting) listener.onGreeting(greeting);
      else if (packet[0] === MAIL) listener.onMail(packet);
      else this.inbox.push(packet);
    }
    return count > 0;
  }
}
