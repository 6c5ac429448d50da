import { Vector3 } from 'three';
import { beforeAll, expect, test } from 'vitest';
import { arenaFor, loadCourses } from '../../../shared/game/arenas';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import { arenasFor } from '../../../shared/game/setup';
import { Table } from '../../../shared/game/testing/table';
import { prepare } from '../heavy/stand-ins';
import { Solids } from '../solids';
import { Director } from './director';
import { WayAhead } from './way-ahead';

beforeAll(loadCourses);

test.each(arenasFor('race'))('%s is light enough to be drawn from its first frame', (id) => {
  expect(prepare(arenaFor(id, 'race')).shown).toBe(arenaFor(id, 'race'));
});

test.each(arenasFor('race'))('all along %s, the camera keeps out of the track and sees the marble', (id) => {
  const table = new Table({ mode: 'race', arena: id, endFrame: 180 * 120, props: 0 }, ['hard']);
  const arena = arenaFor(id, 'race');
  const [solids, director, way] = [new Solids(arena), new Director(), new WayAhead()];
  const seconds = 1 / 8;
  const worst = { toWall: Infinity, hiddenMetres: 0, offCentre: 0 };
  let yaw = 0;
  while (table.view.phase !== 'podium' && !table.view.racers![0].hasFinished) {
    table.play(seconds);
    const { view } = table;
    const [marble] = view.marbles;
    solids.pose(view.solids);
    yaw = way.turn(arena.course!, marble, view.racers![0], yaw, seconds);
    const shot = { kind: 'chase', seat: 0, yaw, pitch: 0.42 } as const;
    director.aim({ arena, view, shot, events: [], designs: new Map(), seconds }, solids, 16 / 9);

    const centre = new Vector3(...marble.position);
    const boom = director.camera.position.clone().sub(centre);
    const metres = boom.length();
    const { x, y } = director.project(marble.position);
    worst.toWall = Math.min(worst.toWall, solids.distance(director.camera.position));
    worst.hiddenMetres = Math.max(worst.hiddenMetres, metres - solids.sweep(centre, boom.normalize(), metres, 0));
    worst.offCentre = Math.max(worst.offCentre, Math.abs(x - 0.5), Math.abs(y - 0.5));
  }
  expect(table.view.racers![0].hasFinished).toBe(true);
  expect(worst.toWall).toBeGreaterThan(0.17);
  expect(worst.hiddenMetres).toBe(0);
  expect(worst.offCentre).toBeLessThan(0.42);
});

test.each(arenasFor('race'))('on %s, the camera does not steer a player who only holds forwards near to gold', (id) => {
  const table = new Table({ mode: 'race', arena: id, endFrame: 180 * 120, props: 0 }, 1);
  const way = new WayAhead();
  let yaw = 0;
  while (table.frame < 1.25 * COURSE_TITLES[id].medals.gold * 120) {
    const { marbles, racers } = table.view;
    yaw = way.turn(arenaFor(id, 'race').course!, marbles[0], racers![0], yaw, 0.05);
    table.hold(0, { moveX: -Math.sin(yaw), moveZ: -Math.cos(yaw) });
    table.play(0.05);
  }
  expect(table.view.racers![0].hasFinished).toBe(false);
});
