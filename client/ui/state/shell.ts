/**
 * The page's state, and the moves between its screens. There is always a session: on the first screen it is the
 * bots' match in the background. Components read the stores here, and the game loop reads the same ones.
 */
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { NEUTRAL_INPUT } from '../../../shared/game/input';
import { isArenaHash, isBuiltIn, type ArenaRef } from '../../../shared/game/setup';
import type { WorldView } from '../../../shared/game/view';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import type { Replay } from '../../../shared/replay/replay';
import { CODE_RULE } from '../../../shared/room/code';
import type { CupPlan } from '../../../shared/room/cup/plan';
import type { Profile, RoomSettings, RoomState } from '../../../shared/room/messages';
import { createSound } from '../../audio/sound';
import { Controls, type Device } from '../../input/controls';
import type { PadButton } from '../../input/gamepad/layout';
import { askForLayout, learnKey, type Layout } from '../../input/key-labels';
import { navigateMenu } from '../../input/menu-navigation';
import type { StickPose } from '../../input/touch';
import type { Destination } from '../../net/game-link';
import type { Stage } from '../../render/stage-types';
import { showInAddressBar, showTrialInAddressBar, showViewInAddressBar, type Address } from './address';
import { onArrival } from './arrival';
import { profileIn, toBackdrop, toRoom, toSolo, toTrial } from './destinations';
import type { Feature } from './feature';
import { followPageLife } from './page-life';
import type { PreferenceStore } from './preference-store';
import { Session } from './session';
import { Store } from './store';

export type DialogName =
  'menu' | 'room' | 'friends' | 'marble' | 'settings' | 'help' | 'replays' | 'cups' | 'courses' | 'ghost' | 'arenas';

const NOTICE_MS = 5000;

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
  /** The replay from which the `ghost` dialog offers a racer. */
  readonly ghostSource = new Store<Replay | undefined>(undefined);
  readonly sound = createSound();
  readonly controls: Controls;
  /** Set while something is drawn over the arena that must follow the bodies in it. */
  afterDraw?: (view: WorldView, stage: Stage, events: readonly TimedEvent[]) => void;
  /** The room being rejoined, as it last was. */
  private lostRoom?: RoomState;
  private readonly hidden: Store<boolean>;
  private stopWatching: (() => void)[] = [];

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly preferences: PreferenceStore,
    address: Address,
  ) {
    this.controls = new Controls(canvas, {
      settings: () => preferences.value,
      onInput: () => this.sendInput(),
      onDevice: (device) => this.device.set(device),
      onStick: (pose) => this.stick.set(pose),
      onCapture: (captured, byPlayer) => this.onCapture(captured, byPlayer),
      onMenu: () => this.openDialog('menu'),
      onStart: () => this.startRound(),
      onRestart: () => this.session.value.trialCourse && this.startRound(),
      onStep: (step) => this.session.value.watchNext(step),
      onMenuButton: (button) => this.onMenuButton(button),
    });
    const wantsTrial = address.view === 'trial' && !address.code;
    const { course: named = '' } = address;
    const course = wantsTrial && (isBuiltIn(named) || isArenaHash(named)) ? named : undefined;
    const first = address.code
      ? toRoom(preferences.value, address.code, true)
      : course
        ? toTrial(preferences.value, course)
        : undefined;
    this.session = new Store(first ? this.connect(first) : this.backdrop());
    this.hidden = followPageLife(this.session, () => this.rejoin());
    this.session.watch((session) => this.follow(session));
    this.hidden.watch(() => this.shareControls());
    if (address.view === 'replays') this.openDialog('replays');
    if (wantsTrial && !course) this.openDialog('courses');
    this.dialogs.watch((dialogs) => {
      const { backdrop, trialCourse } = this.session.value;
      if (!dialogs.includes('ghost')) this.ghostSource.set(undefined);
      this.shareControls();
      showViewInAddressBar('replays', backdrop && dialogs.includes('replays'));
      showTrialInAddressBar(trialCourse, backdrop && dialogs.includes('courses'));
    });
    this.device.watch(() => this.shareControls());
    preferences.watch(({ volume, muted }) => this.sound.setVolume(volume, muted));

    void askForLayout().then((layout) => this.layout.set(layout));
    window.addEventListener('keydown', (event) => this.layout.set(learnKey(this.layout.value, event)));
    if (address.badCode) this.notify(`That link does not name a room. ${CODE_RULE}`);
    if (wantsTrial && address.course && !course) this.notify('That link does not name a course. Choose one here.');
  }

  enter(destination: Destination): void {
    this.replaceSession(() => this.connect(destination));
  }

  playSolo(cup?: CupPlan): void {
    this.enter(toSolo(this.preferences.value, cup));
  }

  playTrial(course: ArenaRef): void {
    this.enter(toTrial(this.preferences.value, course));
  }

  /** Asks which racer of a race's replay should be the ghost of a time trial. */
  raceGhostOf(replay: Replay): void {
    this.ghostSource.set(replay);
    this.dialogs.set([...this.dialogs.value.filter((name) => name !== 'ghost'), 'ghost']);
    this.setFeature(undefined);
  }

  createRoom(settings: Partial<RoomSettings>): void {
    this.enter({ kind: 'create', profile: profileIn(this.preferences.value), settings });
  }

  joinRoom(code: string, spectate: boolean): void {
    this.enter({ ...toRoom(this.preferences.value, code, false), spectate });
  }

  /** The way back in, to the same seat if it is still kept. If the room is gone, whoever returns first makes it again. */
  rejoin(): void {
    const { room, destination, trialCourse, you, link } = this.session.value;
    link.drop();
    const isOwnArena = destination.kind === 'solo' && !isBuiltIn(destination.settings.arena ?? 'meadow');
    if (trialCourse || isOwnArena) return this.enter({ ...destination, profile: profileIn(this.preferences.value) });
    if (destination.kind === 'solo') {
      const cup = room.value ? room.value.cup : destination.cup;
      return this.playSolo(cup && { name: cup.name, rounds: cup.rounds });
    }
    if (!room.value) return this.enter(destination);
    this.lostRoom = room.value;
    this.enter({ ...toRoom(this.preferences.value, room.value.code, true), spectate: you?.seat === undefined });
  }

  goHome(): void {
    this.replaceSession(() => this.backdrop());
  }

  /** A time trial can be started again at any moment. */
  startRound(): void {
    const { isHost, trialCourse, round, link } = this.session.value;
    const phase = round.value?.phase;
    if (isHost && (trialCourse || phase === 'warm-up' || phase === 'podium')) link.command({ type: 'start' });
  }

  changeProfile(changes: Partial<Profile>): void {
    this.preferences.change(changes);
    const { backdrop, link } = this.session.value;
    if (!backdrop) link.command({ type: 'profile', profile: profileIn(this.preferences.value) });
  }

  /** On the first screen, this changes the match in the background and the one that Play starts. */
  changeRoom(settings: Partial<RoomSettings>): void {
    const { solo, backdrop, status, link } = this.session.value;
    link.command({ type: 'settings', settings });
    // A player's arena is not remembered, since its hash changes with every edit.
    if (solo && isBuiltIn(settings.arena ?? 'meadow')) this.preferences.change(settings);
    // Its course failed to load.
    if (backdrop && status.value.state === 'ended') this.goHome();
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

  private backdrop(): Session {
    return this.connect(toBackdrop(this.preferences.value), true);
  }

  private connect(destination: Destination, backdrop = false): Session {
    return new Session(destination, backdrop, (message) => this.notify(message));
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
    if (session.solo) showInAddressBar(undefined);
    this.stopWatching = [
      session.round.watch(() => this.shareControls()),
      session.watching.watch(() => this.sendInput()),
      session.status.watch((status) => {
        const { state } = status;
        if (state === 'ended' && session.backdrop) this.notify(status.message);
        else if (state === 'ended') this.dialogs.set([]);
        if (state === 'stalled') this.sound.silence();
        this.shareControls();
        // A key may have been down since before there was a marble to hear it.
        if (state === 'playing') this.sendInput();
      }),
      session.room.watch((room) => {
        if (!room || session.solo) return;
        showInAddressBar({ code: room.code, name: this.preferences.value.name });
        this.lostRoom = undefined;
      }),
      onArrival(session, this.lostRoom, (text) => this.notify(text)),
      session.paused.watch((paused) => paused && this.sound.silence()),
    ];
  }

  /** The keys with which a finisher looks from racer to racer must not roll their own marble. */
  private sendInput(): void {
    const { link, isWatching, you } = this.session.value;
    link.setInput(isWatching && you?.seat !== undefined ? NEUTRAL_INPUT : this.controls.input);
  }

  private onMenuButton(button: PadButton): void {
    const isOnResult = this.session.value.trialCourse && !this.feature.value && this.dialogs.value.length === 0;
    if (isOnResult && button === 'start') this.startRound();
    else if (isOnResult && button === 'menu') this.openDialog('menu');
    else navigateMenu(button);
  }

  /** Decides whether the keys and the mouse belong to the marble or to a menu, and whether solo play waits. */
  private shareControls(): void {
    const { backdrop, trialCourse, status, round } = this.session.value;
    const isReplaced = this.feature.value?.Screen !== undefined;
    const covered = this.dialogs.value.length > 0 || isReplaced;
    this.session.value.setPaused(this.hidden.value || isReplaced || (covered && !backdrop));
    const rolling = !backdrop && !['ended', 'stalled'].includes(status.value.state) && !covered;
    const phase = round.value?.phase;
    // A pad has no cursor, so it is lent to the buttons of a run's result.
    const padIsLent = trialCourse !== undefined && phase === 'podium' && this.device.value === 'gamepad';
    this.controls.setEnabled(rolling && !padIsLent);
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
