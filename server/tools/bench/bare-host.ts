/**
 * The baseline of relay-cpu.ts, as a program: Colyseus rooms that only move packets. Each packet from a client begins
 * with the size of one that it wants back, and gets it on the room's next 30 Hz tick.
 */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Room, Server, type Client } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';

const FILLER = new Uint8Array(0x10000);
let packets = 0;

class BareRoom extends Room {
  override patchRate = 0;
  override maxClients = 8;
  private owed: [Client, number][] = [];

  override onCreate(): void {
    this.onMessage(0, (client, packet: Buffer) => this.owed.push([client, packet.readUInt16LE(0)]));
    this.setSimulationInterval(() => {
      for (const [client, size] of this.owed) client.sendBytes(0, FILLER.subarray(0, size));
      packets += this.owed.length;
      this.owed = [];
    }, 1000 / 30);
  }
}

const http = createServer((_request, response) => {
  const { user, system } = process.cpuUsage();
  response.end(`process_cpu_seconds_total ${(user + system) / 1e6}\npackets_total ${packets}\n`);
});
const server = new Server({ transport: new WebSocketTransport({ server: http }), greet: false });
server.define('bare', BareRoom);
await server.listen(0, '127.0.0.1');
console.log(`http://localhost:${(http.address() as AddressInfo).port}/`);
