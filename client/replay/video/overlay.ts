/** Paints name tags, the scores and the clock onto a frame of video, after the HUD's own look. */
import { TEAM_COLOURS } from '../../render/marble-art';
import type { Stage } from '../../render/stage-types';
import { isOnScreen } from '../../ui/play/edge-marker';
import { byPlace } from '../../ui/state/race';
import { summariseRound } from '../../ui/state/round';
import { rankPlayers } from '../../ui/state/standings';
import { clockText, raceTimeText } from '../../ui/words';
import type { Picture } from '../projector';
import { raceClockText } from '../words';

const INK = '#1b1740';
const SHADE = 'rgb(27 23 64 / 0.82)';
const CREAM = '#fff6e5';
const SUNNY = '#ffc93c';
const LISTED_PLAYERS = 8;

export function paintOverlay(context: CanvasRenderingContext2D, { view, members }: Picture, stage: Stage): void {
  const { width, height } = context.canvas;
  const rem = Math.max(10, Math.min(width, height) / 42);

  function pill(x: number, y: number, across: number, down: number, colour: string): void {
    context.fillStyle = colour;
    context.beginPath();
    context.roundRect(x, y - down / 2, across, down, Math.min(down / 2, rem));
    context.fill();
  }

  function write(text: string, x: number, y: number, colour: string, align: CanvasTextAlign, maxWidth?: number): void {
    Object.assign(context, { fillStyle: colour, textAlign: align, textBaseline: 'middle' });
    context.fillText(text, x, y, maxWidth);
  }

  function label(text: string, x: number, y: number, size: number, colour: string, ground: string): void {
    context.font = `700 ${size}px Fredoka, sans-serif`;
    const across = context.measureText(text).width + size;
    pill(x - across / 2, y, across, 1.5 * size, ground);
    write(text, x, y, colour, 'center');
  }

  for (const { seat, position, radius, fallen } of view.marbles) {
    const point = stage.project([position[0], position[1] + 1.3 * radius, position[2]]);
    const name = members.find((member) => member.seat === seat)?.name;
    if (name === undefined || fallen || !isOnScreen(point)) continue;
    label(name, point.x * width, point.y * height - rem, 0.85 * rem, CREAM, SHADE);
  }

  context.font = `700 ${rem}px Fredoka, sans-serif`;
  const across = (view.racers ? 14 : 11) * rem;
  rowsOf({ view, members })
    .slice(0, LISTED_PLAYERS)
    .forEach(({ name, colour, score }, row) => {
      const y = (2 + 2.1 * row) * rem;
      pill(rem, y, across, 1.9 * rem, SHADE);
      write(name, 1.8 * rem, y, colour, 'left', (view.racers ? 8.4 : 7.2) * rem);
      write(score, across + 0.3 * rem, y, SUNNY, 'right');
    });

  const { phase, secondsLeft, lengthSeconds } = summariseRound(view, undefined);
  const [x, y] = [width > height ? width / 2 : width - 8 * rem, 2.5 * rem];
  const seconds = { countdown: lengthSeconds, playing: secondsLeft, podium: 0, 'warm-up': undefined }[phase];
  if (seconds !== undefined) label(view.racers ? raceClockText(view) : clockText(seconds), x, y, 2 * rem, INK, CREAM);
  if (phase === 'countdown') label(String(secondsLeft), width / 2, 0.3 * height, 5 * rem, INK, SUNNY);
  view.teamScores?.forEach((goals, team) =>
    label(String(goals), x + (team === 0 ? -5 : 5) * rem, y, 1.7 * rem, '#fff', TEAM_COLOURS[team].css),
  );
}

function rowsOf({ view, members }: Picture): { name: string; colour: string; score: string }[] {
  if (!view.racers) {
    return rankPlayers(view.scores, members).map(({ member, team, points }) => {
      return { name: member.name, colour: view.teamScores ? TEAM_COLOURS[team].css : CREAM, score: String(points) };
    });
  }
  return byPlace(view.racers).flatMap(({ seat, place, splits, hasFinished }) => {
    const member = members.find((each) => each.seat === seat);
    const score = hasFinished ? raceTimeText(splits.at(-1) ?? 0) : '';
    return member ? { name: `${place}  ${member.name}`, colour: CREAM, score } : [];
  });
}
