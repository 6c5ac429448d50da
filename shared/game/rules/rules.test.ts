import { describe, expect, test } from 'vitest';
import { NO_BYTES } from '../../netcode/core/bytes';
import { EventKind, NOBODY } from '../events';
import { MATCH_BALL_ID } from '../marble-game';
import { VACANT_SEAT } from '../setup';
import { Table } from '../testing/table';
import { MARBLE_RADIUS, MEGA_MARBLE, TOP_ROLLING_SPEED } from '../tuning';
import { POWER_UPS, type PowerUp, type Vec3 } from '../view';

const STILL: Vec3 = [0, 0, 0];
const FLOOR = MARBLE_RADIUS;

/** Plays as a machine does whose claims are all refused. */
function playRefused(table: Table, seconds: number): void {
  for (let left = seconds * 120; left > 0; left--) {
    table.game.step({ frame: ++table.frame, input: () => NO_BYTES, moved() {}, affect() {}, claim() {}, emit() {} });
  }
}

function takeGem(table: Table, seat = 0): void {
  table.game.place(seat, table.view.gems[0].position, STILL);
  table.play(1 / 120);
}

describe('a round', () => {
  test('marbles wait out the countdown, and nothing scores on the podium', () => {
    const table = new Table({ startFrame: 120, endFrame: 240 });
    const start = table.marble().position;
    table.hold(0, { moveX: 1, jump: true });
    table.play(0.9);
    expect(table.marble().position).toEqual(start);
    table.play(1.2);
    takeGem(table);
    expect(table.view.phase).toBe('podium');
    expect(table.points).toEqual([0]);
  });

  test('a new one is fresh before any step, in another arena and mode', () => {
    const table = new Table({ warmUp: true }, 2);
    takeGem(table);
    const { life } = table.marble();
    expect(table.points).toEqual([5, 0]);
    table.setUp({ round: 2, mode: 'ball', arena: 'glacier' });
    expect(table.view).toEqual({ ...new Table(table.game.setup, 2).view, frame: table.frame });
    expect(table.game.bodies).toEqual([0, 1, MATCH_BALL_ID]);
    expect(table.marble().life).not.toBe(life);
  });

  test('a seat that is left has no marble, and its next occupant inherits nothing', () => {
    const table = new Table();
    takeGem(table);
    table.seat(0, VACANT_SEAT);
    expect(table.game.pose(0)).toBeUndefined();
    table.seat(0, { occupant: 7, team: 0 });
    table.play(0.1);
    expect(table.points).toEqual([0]);
    expect(table.marble().position[2]).toBeCloseTo(5);
  });
});

describe('hunt', () => {
  test('a gem reached by two marbles at once goes to one', () => {
    const table = new Table({}, 2);
    table.game.place(0, [-0.5, FLOOR, 0], STILL);
    table.game.place(1, [0.5, FLOOR, 0], STILL);
    table.play(0.5);
    expect(table.points.toSorted()).toEqual([0, 5]);
  });

  test('the last gem of a cluster brings a new one elsewhere, and no id is used twice', () => {
    const table = new Table();
    const middles: string[] = [];
    for (let cluster = 0; cluster < 20; cluster++) {
      expect(table.view.gems).toHaveLength(8);
      middles.push(String(table.view.gems[0].position));
      for (let gem = 0; gem < 8; gem++) takeGem(table);
    }
    const awards = table.eventsOf(EventKind.gem);
    expect(new Set(awards.map((award) => award.object)).size).toBe(160);
    expect(new Set(awards.map((award) => award.value))).toEqual(new Set([1, 2, 5]));
    expect(table.points).toEqual([awards.reduce((sum, award) => sum + award.value, 0)]);
    middles.forEach((middle, i) => expect(middle).not.toBe(middles[i - 1]));
  });
});

describe('sumo', () => {
  function ramOff(): Table {
    const table = new Table({ mode: 'sumo' }, 3);
    table.game.place(0, [5.5, FLOOR, 4.5], [10, 0, 0]);
    table.game.place(1, [7, FLOOR, 4.5], STILL);
    return table;
  }

  test('the last touch earns the knock-out, once, and keeps it when the victim leaves', () => {
    const table = ramOff();
    table.play(4);
    expect(table.eventsOf(EventKind.knockOut)).toMatchObject([{ subject: 1, object: 0, value: 1 }]);
    expect(table.marble(1).fallen).toBe(false);
    table.seat(1, VACANT_SEAT);
    expect(table.points).toEqual([1, 0]);
  });

  test('a refused knock-out is claimed again after the respawn', () => {
    const table = ramOff();
    playRefused(table, 4);
    table.play(1);
    expect(table.points).toEqual([1, 0, 0]);
  });

  test('a newcomer is not credited for the player who left the seat', () => {
    const table = ramOff();
    table.play(0.3);
    table.seat(0, { occupant: 9, team: 0 });
    table.play(3);
    expect(table.eventsOf(EventKind.knockOut)).toMatchObject([{ subject: 1, object: NOBODY, value: 0 }]);
  });

  test('a touch is forgotten once the marble has stopped', () => {
    const table = new Table({ mode: 'sumo' }, 2);
    table.game.place(0, [-2, FLOOR, 1.2], [3, 0, 0]);
    table.game.place(1, [-0.8, FLOOR, 1.2], STILL);
    table.play(2.5);
    table.hold(1, { moveX: 0.8, moveZ: 0.5 });
    table.play(2.5);
    expect(table.eventsOf(EventKind.hit)).toHaveLength(1);
    expect(table.eventsOf(EventKind.knockOut)).toMatchObject([{ subject: 1, object: NOBODY }]);
  });
});

describe('ball', () => {
  function shoot(seat: number): Table {
    const table = new Table({ mode: 'ball' }, 2);
    table.game.place(MATCH_BALL_ID, [12, 0.9, 0], STILL);
    table.game.place(seat, [10, FLOOR, 0], [11, 0, 0]);
    return table;
  }

  test('a goal counts once, and a kick-off follows', () => {
    const table = shoot(0);
    table.play(5);
    expect(table.eventsOf(EventKind.goal)).toMatchObject([{ subject: 0, object: 0, value: 1 }]);
    expect(table.view.teamScores).toEqual([1, 0]);
    expect(table.points).toEqual([1, 0]);
    expect(table.view.balls[0].position[0]).toBe(0);
    expect(table.marble().position[0]).toBe(-6);
  });

  test('an own goal counts for the other team, and for no player', () => {
    const table = shoot(1);
    table.play(3);
    expect(table.view.teamScores).toEqual([1, 0]);
    expect(table.points).toEqual([0, 0]);
  });

  test('a ball or a marble that lands behind the boards is put back', () => {
    const table = new Table({ mode: 'ball' });
    table.game.place(MATCH_BALL_ID, [14.2, 2, 9.4], STILL);
    table.game.place(0, [-14.2, 2, 9.4], STILL);
    table.play(4);
    expect(table.view.balls[0].position[0]).toBe(0);
    expect(table.marble().position[0]).toBe(-6);
    expect(table.view.teamScores).toEqual([0, 0]);
  });

  test('the hardest shot does not bounce out uncounted, even while its claim is refused', () => {
    const table = new Table({ mode: 'ball' });
    table.game.place(MATCH_BALL_ID, [-12, 0.9, 0], [-32, 0, 0]);
    playRefused(table, 3);
    table.play(4);
    expect(table.view.teamScores).toEqual([0, 1]);
  });
});

describe('power-ups', () => {
  /** Seat 0 fetches a power-up from its pad, and uses it along +x from the lawn. */
  function using(powerUp: PowerUp): Table {
    const table = new Table({ props: 0 }, 2);
    table.game.place(0, table.view.pads.find((pad) => pad.powerUp === powerUp)!.position, STILL);
    table.play(0.1);
    expect(table.marble().held).toBe(powerUp);
    table.game.place(0, [-6, FLOOR, 1.5], STILL);
    table.game.place(1, [-1, FLOOR, powerUp === 'shove' ? 2 : -5], STILL);
    table.hold(0, { use: true, aimX: 1 });
    table.play(2 / 120);
    table.hold(0, {});
    expect(table.eventsOf(EventKind.usePowerUp)).toMatchObject([{ subject: 0, object: POWER_UPS.indexOf(powerUp) }]);
    expect(table.marble().held).toBeUndefined();
    expect(table.marble().active?.powerUp).toBe(powerUp);
    return table;
  }

  test('a pad is empty for seven seconds, and each taking has its own identity', () => {
    const table = new Table({ props: 0 }, 2);
    const { position } = table.view.pads[1];
    table.game.place(0, position, STILL);
    table.play(0.1);
    table.game.place(0, [0, FLOOR, 5], STILL);
    table.game.place(1, position, STILL);
    table.play(6.8);
    expect(table.marble(1).held).toBeUndefined();
    table.play(0.2);
    expect(table.eventsOf(EventKind.pickUp).map((event) => event.object)).toEqual([1, 257]);
  });

  test('a super jump goes several times higher than a jump', () => {
    const table = using('super-jump');
    table.play(0.85);
    expect(table.marble().position[1]).toBeGreaterThan(5);
  });

  test('super speed builds up gradually, to more than rolling gives', () => {
    const table = using('super-speed');
    table.play(0.13);
    expect(table.marble().position[0] + 6).toBeLessThan(0.6);
    table.play(0.2);
    expect(table.marble().velocity[0]).toBeGreaterThan(TOP_ROLLING_SPEED);
  });

  test('a mega marble ploughs through another, and shrinks again', () => {
    const table = using('mega');
    table.play(0.5);
    expect(table.marble().radius).toBe(MEGA_MARBLE.radius);
    table.game.place(0, [-4, MEGA_MARBLE.radius, -5], [8, 0, 0]);
    table.play(0.35);
    expect(table.marble(0).velocity[0]).toBeGreaterThan(4);
    expect(table.marble(1).velocity[0]).toBeGreaterThan(table.marble(0).velocity[0]);
    table.play(8);
    expect(table.marble().radius).toBe(MARBLE_RADIUS);
  });

  test('a glider sinks slowly', () => {
    const table = using('glider');
    table.game.place(0, [0, 10, 0], STILL);
    table.play(2);
    expect(table.marble().position[1]).toBeGreaterThan(6);
  });

  test('a shove strikes the marble aimed at an eighth of a second later', () => {
    const table = using('shove');
    table.play(13 / 120);
    expect(table.eventsOf(EventKind.shove)).toEqual([]);
    table.play(1 / 120);
    expect(table.eventsOf(EventKind.shove)).toMatchObject([{ subject: 0, object: 1 }]);
    expect(table.marble(1).velocity[0]).toBeGreaterThan(9);
    expect(table.marble(0).velocity[0]).toBe(0);
  });
});
