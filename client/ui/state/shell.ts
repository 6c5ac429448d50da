/**
 * The page's state, and the moves between its screens. There is always a session: on the first screen it is the
 * bots' match in the background. Components read the stores here, and the game loop reads the same ones.
 */
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { WorldView } from '../../../shared/game/view';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import { CODE_RULE } from '../../../shared/room/code';
import type { Profile, RoomSettings, RoomState } from '../../../shared/room/messages';
import { createSound } from '../../audio/sound';
import { Controls, type Device } from '../../input/controls';
import { askForLayout, learnKey, type Layout } from '../../input/key-labels';
import { navigateMenu } from '../../input/menu-navigation';
import type { StickPose } from '../../input/touch';
import type { Destination } from '../../net/game-link';
import type { Stage } from '../../render/stage-types';
import { showInAddressBar, showViewInAddressBar, type Address } from './address';
import type { Feature } from './feature';
import type { PreferenceStore } from './preference-store';
import { hasFreeSeat } from './seats';
import { Session } from './session';
import { Store } from './store';

export type DialogName = 'menu' | 'room' | 'friends' | 'marble' | 'settings' | 'help' | 'replays';

const NOTICE_MS = 5000;
const BACKDROP_BOTS = 5;

export class Shell {
  readonly session: Store<Session>;
  /** The last one is showing. Closing it returns to the one before. */
  readonly dialogs = new Store<DialogName[]>([]);
  readonly feature = new Store<Feature | undefined>(undefined);
  readonly notice = new Store<{ text: string } | undefined>(undefined);
  readonly device = new Store<Device>(matchMedia('(pointer: coarse)').matches ? 'touch' : 'keyboard');
  readonly layout = new Store<Layout>(new Map());
  readonly stick = new Store<StickPose | undefined>(undefined);
  readonly mouseCaptured = new Store(false);
  readonly sound = createSound();
  readonly controls: Controls;
  /** Set while something is drawn over the arena that must follow the bodies in it. */
  afterDraw?: (view: WorldView, stage: Stage, events: readonly TimedEvent[]) => void;
  /** The room being rejoined, as it last was. */
  private lostRoom?: RoomState;
  private stopWatching: (() => void)[] = [];

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly preferences: PreferenceStore,
    address: Address,
  ) {
    this.controls = new Controls(canvas, {
      settings: () => preferences.value,
      onInput: (input) => this.session.value.link.setInput(input),
      onDevice: (device) => this.device.set(device),
      onStick: (pose) => this.stick.set(pose),
      onCapture: (captured, byPlayer) => this.onCapture(captured, byPlayer),
      onMenu: () => this.openDialog('menu'),
      onStart: () => this.startRound(),
      onStep: (step) => this.session.value.watchNext(step),
      onMenuButton: navigateMenu,
    });
    this.session = new Store(address.code ? this.connect(this.toRoom(address.code, true)) : this.backdrop());
    this.session.watch((session) => this.follow(session));
    if (address.view === 'replays') this.openDialog('replays');
    this.dialogs.watch((dialogs) => {
      this.shareControls();
      showViewInAddressBar('replays', this.session.value.backdrop && dialogs.includes('replays'));
    });
    preferences.watch(({ volume, muted }) => this.sound.setVolume(volume, muted));

    void askForLayout().then((layout) => this.layout.set(layout));
    window.addEventListener('keydown', (event) => this.layout.set(learnKey(this.layout.value, event)));
    if (address.badCode) this.notify(`That link does not name a room. ${CODE_RULE}`);
  }

  playSolo(): void {
    const { mode, arena, model, roundSeconds, bots, botLevel } = this.preferences.value;
    const settings = { mode, arena, model, roundSeconds, bots: Math.max(1, bots), botLevel };
    this.enter({ kind: 'solo', profile: this.profile(), settings, start: true });
  }

  createRoom(settings: Partial<RoomSettings>): void {
    this.enter({ kind: 'create', profile: this.profile(), settings });
  }

  joinRoom(code: string, spectate: boolean): void {
    this.enter({ ...this.toRoom(code, false), spectate });
  }

  /** The way back in. A host that was restarted has no rooms, so whoever returns first makes this one again. */
  rejoin(): void {
    const { room, destination, solo, you } = this.session.value;
    if (!room.value || solo) return this.enter(destination);
    this.lostRoom = room.value;
    this.enter({ ...this.toRoom(room.value.code, true), spectate: you?.seat === undefined });
  }

  goHome(): void {
    this.replaceSession(() => this.backdrop());
  }

  startRound(): void {
    const { isHost, round, link } = this.session.value;
    const phase = round.value?.phase;
    if (isHost && (phase === 'warm-up' || phase === 'podium')) link.command({ type: 'start' });
  }

  changeProfile(changes: Partial<Profile>): void {
    this.preferences.change(changes);
    const { backdrop, link } = this.session.value;
    if (!backdrop) link.command({ type: 'profile', profile: this.profile() });
  }

  /** On the first screen, this changes the match in the background and the one that Play starts. */
  changeRoom(settings: Partial<RoomSettings>): void {
    const { solo, link } = this.session.value;
    link.command({ type: 'settings', settings });
    if (solo) this.preferences.change(settings);
  }

  openDialog(name: DialogName): void {
    if (!this.dialogs.value.includes(name)) this.dialogs.set([...this.dialogs.value, name]);
  }

  closeDialog(): void {
    this.dialogs.set(this.dialogs.value.slice(0, -1));
  }

  setFeature(feature: Feature | undefined): void {
    this.feature.value?.dispose?.();
    this.sound.silence();
    this.feature.set(feature);
    this.shareControls();
  }

  notify(text: string): void {
    const notice = { text };
    this.notice.set(notice);
    setTimeout(() => this.notice.value === notice && this.notice.set(undefined), NOTICE_MS);
  }

  private profile(): Profile {
    const { name, design } = this.preferences.value;
    return { name, design };
  }

  private toRoom(code: string, createIfMissing: boolean): Destination {
    return { kind: 'join', profile: this.profile(), code, createIfMissing };
  }

  private backdrop(): Session {
    const { mode, arena } = this.preferences.value;
    const settings = { mode, arena, bots: BACKDROP_BOTS };
    return this.connect(
      { kind: 'solo', profile: this.profile(), spectate: true, settings, start: false, unrecorded: true },
      true,
    );
  }

  private connect(destination: Destination, backdrop = false): Session {
    return new Session(destination, backdrop, (message) => this.notify(message));
  }

  private enter(destination: Destination): void {
    this.replaceSession(() => this.connect(destination));
  }

  private replaceSession(open: () => Session): void {
    for (const stop of this.stopWatching) stop();
    this.controls.setEnabled(false);
    this.session.value.link.leave();
    this.sound.silence();
    this.session.set(open());
    this.dialogs.set([]);
  }

  private follow(session: Session): void {
    if (session.backdrop) showInAddressBar(undefined);
    let arriving = true;
    this.stopWatching = [
      session.round.watch(() => this.shareControls()),
      session.status.watch(({ state }) => {
        if (state === 'ended' && !session.backdrop) this.dialogs.set([]);
        // A key may have been down since before there was a marble to hear it.
        if (state === 'playing') session.link.setInput(this.controls.input);
      }),
      session.room.watch((room) => {
        if (!room || session.solo) return;
        showInAddressBar({ code: room.code, name: this.preferences.value.name });
        // Made again, it would otherwise be public, and play something else.
        const lost = this.lostRoom;
        if (lost?.code === room.code && room.members.length === 1) this.changeRoom(lost.settings);
        this.lostRoom = undefined;
        const leftStanding = !session.destination.spectate && session.you?.seat === undefined;
        if (arriving && leftStanding && !hasFreeSeat(room.members)) {
          this.notify(`All ${MAX_SEATS} seats are taken. You can watch until one is free.`);
        }
        arriving = false;
      }),
    ];
  }

  /** Decides whether the keys and the mouse belong to the marble or to a menu. */
  private shareControls(): void {
    const { backdrop, status, round } = this.session.value;
    const covered = this.dialogs.value.length > 0 || this.feature.value?.Screen !== undefined;
    const rolling = !backdrop && status.value.state !== 'ended' && !covered;
    this.controls.setEnabled(rolling);
    const phase = round.value?.phase;
    if (!rolling || phase === 'podium') this.controls.mouse.lend();
    else if (phase === 'countdown' || phase === 'playing') this.controls.mouse.reclaim();
  }

  private onCapture(captured: boolean, byPlayer: boolean): void {
    this.mouseCaptured.set(captured);
    // The browser keeps the Esc that frees the mouse to itself. In a warm-up, the player wants the lobby panel.
    if (captured || !byPlayer || this.session.value.round.value?.phase === 'warm-up') return;
    this.controls.mouse.lent = true;
    this.openDialog('menu');
  }
}

export const ShellContext = createContext<Shell | undefined>(undefined);

export function useShell(): Shell {
  const shell = useContext(ShellContext);
  if (!shell) throw new Error('This component must be inside a ShellContext.');
  return shell;
}
