import { hostGame, overWebSocket } from 'marble-netcode';
import { WebSocketServer } from 'ws';
import { coins } from './game.js';

const host = hostGame(coins, { model: 'affection', onJoin: (seat) => console.log(`Seat ${seat} is taken`) });
setInterval(() => host.tick(performance.now()), 4);

const sockets = new WebSocketServer({ host: '127.0.0.1', port: Number(process.env.PORT ?? 8080), maxPayload: 2048 });
sockets.on('connection', (socket) => host.accept(overWebSocket(socket)));
sockets.on('listening', () => console.log('Listening on', sockets.address()));
