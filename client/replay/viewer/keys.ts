/** The viewer's keys, which are those of video players where there is a custom. Flying goes by key position. */
import type { Shell } from '../../ui/state/shell';
import type { Viewer } from './viewer';

export const KEY_GUIDE: [keys: string[], action: string][] = [
  [['Space', 'K'], 'Play or pause'],
  [['R'], 'Reverse'],
  [['←', '→'], 'Skip 5 seconds'],
  [['J', 'L'], 'Skip 10 seconds'],
  [[',', '.'], 'Step one frame'],
  [['↓', '↑'], 'Slower, faster'],
  [['P', 'N'], 'Previous, next mark'],
  [['Home', 'End', '0–9'], 'Jump'],
  [['C'], 'Change camera'],
  [['[', ']'], 'Change marble'],
  [['W', 'A', 'S', 'D'], 'Fly, or circle the marble'],
  [['Q', 'E'], 'Fly down, up'],
  [['Shift'], 'Turn instead of flying'],
  [['I', 'O'], 'Start, end of a video'],
  [['H'], 'Hide the controls'],
  [['M'], 'Mute'],
  [['?'], 'These keys'],
  [['Esc'], 'Close'],
];

const HELD = /^(Key[WASDQE]|Shift(Left|Right))$/;
const FLY_METRES_PER_SECOND = 14;
const TURN_RADIANS_PER_SECOND = 1.8;

/** Whether the focused control has its own use for a key. One that was only clicked does not keep the keys. */
function isForControl({ target, key }: KeyboardEvent, tabbed: boolean): boolean {
  if (!tabbed || !(target instanceof HTMLElement)) return false;
  if (target.matches('button')) return key === ' ';
  return target.matches('select, [type=radio]') && /^( |Arrow\w+|Home|End)$/.test(key);
}

function commandsFor(viewer: Viewer, shell: Shell, showKeys: () => void): Map<string, () => void> {
  const { replay, playback, clip } = viewer;
  const toTenth = (tenth: number) => () =>
    viewer.seek(replay.firstFrame + (tenth / 10) * (replay.lastFrame - replay.firstFrame));
  const commands: [keys: string[], run: () => void][] = [
    [[' ', 'k'], () => viewer.togglePlaying()],
    [['r'], () => viewer.togglePlaying(playback.direction === 1 ? -1 : 1)],
    [['arrowleft'], () => viewer.skip(-5)],
    [['arrowright'], () => viewer.skip(5)],
    [['j', 'pagedown'], () => viewer.skip(-10)],
    [['l', 'pageup'], () => viewer.skip(10)],
    [[','], () => viewer.step(-1)],
    [['.'], () => viewer.step(1)],
    [['arrowdown', '<', '-'], () => viewer.changeSpeed(-1)],
    [['arrowup', '>', '+'], () => viewer.changeSpeed(1)],
    [['p'], () => viewer.jumpToMark(-1)],
    [['n'], () => viewer.jumpToMark(1)],
    [['home'], toTenth(0)],
    [['end'], toTenth(10)],
    [['c'], () => viewer.nextCamera()],
    [['['], () => viewer.followNext(-1)],
    [[']'], () => viewer.followNext(1)],
    [['i'], () => clip.setEnd('firstFrame')],
    [['o'], () => clip.setEnd('lastFrame')],
    [['m'], () => shell.preferences.change({ muted: !shell.preferences.value.muted })],
    [['h'], () => viewer.bare.set(!viewer.bare.value)],
    [['?'], showKeys],
    [['escape'], () => (clip.state.value ? clip.cancel() : viewer.close())],
  ];
  for (let digit = 0; digit < 10; digit++) commands.push([[String(digit)], toTenth(digit)]);
  return new Map(commands.flatMap(([keys, run]) => keys.map((key) => [key, run] as const)));
}

/** Listens until the function returned is called. */
export function listenToKeys(viewer: Viewer, shell: Shell, showKeys: () => void): () => void {
  const commands = commandsFor(viewer, shell, showKeys);
  const held = new Set<string>();
  let tabbed = false;

  function press(event: KeyboardEvent): void {
    if (event.key === 'Tab') {
      tabbed = true;
      viewer.bare.set(false);
    }
    const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
    if (isShortcut || document.querySelector('dialog[open]') || isForControl(event, tabbed)) return;
    const command = commands.get(event.key.toLowerCase());
    if (HELD.test(event.code) && !command) return void held.add(event.code);
    if (!command) return;
    event.preventDefault();
    // Some browsers would still click a focused button when Space comes up.
    if (event.key === ' ' && event.target instanceof HTMLButtonElement) event.target.blur();
    if (!event.repeat || !/^([ krchm]|escape)$/i.test(event.key)) command();
  }

  viewer.steer = (seconds) => {
    const axis = (minus: string, plus: string): number => Number(held.has(plus)) - Number(held.has(minus));
    const [right, up, ahead] = [axis('KeyA', 'KeyD'), axis('KeyQ', 'KeyE'), axis('KeyS', 'KeyW')];
    if (!right && !up && !ahead) return;
    const { cameras } = viewer;
    const turn = TURN_RADIANS_PER_SECOND * seconds;
    if (cameras.kind === 'follow') return cameras.turn(-right * turn, ahead * turn);
    if (cameras.kind === 'overview') viewer.command(() => cameras.choose('free'));
    // With Shift the same keys turn the camera, so that it can be flown with no mouse.
    if (held.has('ShiftLeft') || held.has('ShiftRight')) return cameras.turn(right * turn, -ahead * turn);
    const metres = FLY_METRES_PER_SECOND * seconds;
    cameras.fly(right * metres, up * metres, ahead * metres);
  };

  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', press, { signal });
  window.addEventListener('keyup', ({ code }) => held.delete(code), { signal });
  window.addEventListener('blur', () => held.clear(), { signal });
  window.addEventListener('pointerdown', () => (tabbed = false), { signal, capture: true });
  return () => listening.abort();
}
