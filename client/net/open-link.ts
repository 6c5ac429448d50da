/**
 * The page's end of a game. Simulation and sockets run in a worker, whose timers keep their pace however long the
 * page takes to draw. The page only sends input in, and reads finished frames out.
 */
import type { Arena } from '../../shared/game/arenas/arena';
import type { MarbleInput } from '../../shared/game/input';
import type { Setup } from '../../shared/game/setup';
import { FRAME_MS } from '../../shared/netcode/core/game';
import { FrameBuffer } from '../../shared/netcode/view/frame-buffer';
import { normaliseCode } from '../../shared/room/code';
import { ending } from '../../shared/room/endings';
import type { Command, Ending } from '../../shared/room/messages';
import { isSameVenue, type Venue } from '../../shared/room/venues';
import type { Destination, GameLink, LinkListener, LinkStats, NetcodeReport, OwnArenaRequest } from './game-link';
import { baseUrl } from './host-api';
import { interpolate } from './interpolate';
import { offerChannel, type PeerConnection } from './peer-connection';
import { StallWatch } from './stall-watch';
import { forgetToken, loadToken, ownToken, rememberKick, saveToken } from './tokens';
import type { FromWorker, ToWorker } from './worker-messages';

/** How often the page tells the worker that it is still reading. */
const REPORT_EVERY_MESSAGES = 8;
/** Time for the worker's goodbye to reach the host. */
const LEAVE_GRACE_MS = 2000;
/** The last round is still drawn while the next one's first frames are on their way. */
const KEPT_ARENAS = 2;

/** The listener is never called before this returns, nor after `leave`, `drop` or an `ended` status. */
export function openLink(destination: Destination, listener: LinkListener): GameLink {
  return new WorkerLink(destination, listener);
}

/** Whether it is played inside the page, with no host. */
export const isLocal = ({ kind }: Destination): boolean => kind === 'solo' || kind === 'trial';

class WorkerLink implements GameLink {
  readonly stats: LinkStats;
  private readonly worker = new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' });
  private readonly frames = new FrameBuffer({ interpolate, intervalMs: FRAME_MS });
  private readonly stallWatch = new StallWatch({
    onQuiet: () => this.post({ type: 'ping' }),
    onChange: () => this.tellStatus(),
  });
  /** As the worker last told it. */
  private state: 'connecting' | 'playing' | 'reconnecting' = 'connecting';
  private loading?: { name?: string; share?: number };
  /** Those that the worker has sent, the latest last. */
  private arenas: { venue: Venue; arena: Arena }[] = [];
  private peerConnection?: PeerConnection;
  private onReport?: (report: NetcodeReport) => void;
  private messagesRead = 0;
  private code?: string;
  /** Until then, leaving gives up no seat, and the token may yet be wanted. */
  private wasWelcomed = false;
  private isOpen = true;

  constructor(
    private readonly destination: Destination,
    private readonly listener: LinkListener,
  ) {
    this.stats = { transport: isLocal(destination) ? 'local' : 'websocket', rttMs: 0 };
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.isOpen && this.handle(data);
    // A script that did not load gives a bare Event, and one that threw gives an ErrorEvent.
    this.worker.onerror = (event) =>
      this.end(
        event instanceof ErrorEvent
          ? ending('crashed')
          : ending('unreachable', 'Part of the game could not be loaded. Reload the page to try again.'),
      );
    this.code = destination.kind === 'join' ? normaliseCode(destination.code) : undefined;
    if (destination.given) this.ownArena(destination.given);
    this.post({ type: 'open', destination, baseUrl: baseUrl(), token: this.code && loadToken(this.code) });
    queueMicrotask(() => this.isOpen && this.tellStatus());
  }

  setInput(input: MarbleInput): void {
    this.post({ type: 'input', input });
  }

  command(command: Command): void {
    this.post({ type: 'command', command });
  }

  ownArena(request: OwnArenaRequest): void {
    this.post({ type: 'own-arena', ...request });
  }

  sample(nowMs: number): ReturnType<GameLink['sample']> {
    return this.frames.sample(nowMs);
  }

  arenaOf(setup: Setup): Arena | undefined {
    return this.arenas.findLast(({ venue }) => isSameVenue(venue, setup))?.arena;
  }

  watchNetcode(onReport: (report: NetcodeReport) => void): () => void {
    this.onReport = onReport;
    this.post({ type: 'want-reports', wanted: true });
    return () => {
      this.onReport = undefined;
      this.post({ type: 'want-reports', wanted: false });
    };
  }

  setPaused(paused: boolean): void {
    this.post({ type: 'pause', paused });
  }

  saveReplay(): void {
    this.post({ type: 'save-replay' });
  }

  drop(): void {
    this.shutDown();
    this.worker.terminate();
  }

  leave(): void {
    if (!this.isOpen) return;
    if (this.code && this.wasWelcomed) forgetToken(this.code);
    this.post({ type: 'leave' });
    this.shutDown();
  }

  private handle(message: FromWorker): void {
    switch (message.type) {
      case 'frames':
        this.frames.push(message.frames, message.events);
        Object.assign(this.stats, message.stats);
        if (++this.messagesRead % REPORT_EVERY_MESSAGES === 0) this.post({ type: 'read', count: this.messagesRead });
        return this.stallWatch.signOfLife();
      case 'alive':
        return this.stallWatch.signOfLife(!!this.loading?.name);
      case 'report':
        return this.onReport?.(message.report);
      case 'welcome':
        return this.settleIn(message.code, message.token);
      case 'want-channel':
        this.peerConnection?.close();
        this.peerConnection = offerChannel(message.attempt, this.post);
        return;
      case 'answer':
        return this.peerConnection?.accept(message.sdp);
      case 'room':
        return this.listener.onRoom(message.room);
      case 'arenas':
        return this.listener.onArenas?.(message);
      case 'refusal':
        return this.listener.onRefusal(message.message);
      case 'replay':
      case 'replay-not-saved':
        return this.listener.onRecording?.(message);
      case 'state':
        this.state = message.state;
        return this.tellStatus();
      case 'loading':
        this.loading = message;
        if (message.name) this.stallWatch.signOfLife(true);
        return this.tellStatus();
      case 'arena':
        this.arenas = [...this.arenas, message].slice(-KEPT_ARENAS);
        return;
      case 'ended':
        return this.end(message);
    }
  }

  private settleIn(code: string, token: string): void {
    this.wasWelcomed = true;
    if (isLocal(this.destination)) return;
    const before = ownToken(code);
    saveToken((this.code = code), token);
    if (before !== undefined && before !== token) this.listener.onSeatLost?.();
  }

  private tellStatus(): void {
    const { loading: { name, share } = {}, state } = this;
    if (this.stallWatch.isStalled) this.listener.onStatus({ state: 'stalled' });
    else this.listener.onStatus(name === undefined ? { state } : { state: 'loading', name, share });
  }

  /** The token stays in storage: it may yet bring the seat back, or keep a kicked player out. */
  private end({ reason, message }: Ending): void {
    if (!this.isOpen) return;
    if (reason === 'kicked' && this.code) rememberKick(this.code);
    this.shutDown();
    this.listener.onStatus({ state: 'ended', reason, message });
  }

  private shutDown(): void {
    this.isOpen = false;
    this.stallWatch.stop();
    this.peerConnection?.close();
    // In a page that is kept for Back, the worker would be frozen in mid-write: see page-life.ts.
    const endWorker = (): void => {
      this.worker.terminate();
      window.removeEventListener('pagehide', endWorker);
    };
    window.addEventListener('pagehide', endWorker);
    setTimeout(endWorker, LEAVE_GRACE_MS);
  }

  private readonly post = (message: ToWorker, transfer: Transferable[] = []): void => {
    if (this.isOpen) this.worker.postMessage(message, transfer);
  };
}
