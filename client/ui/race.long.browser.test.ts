import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, look, names, reachPhase } from './testing/player';
import { COURSES_SCRIPT, shortenCourses } from './testing/short-courses';
import { raceTimeText } from './words';

const arena = useArena();

test('two players race to the finish, though one’s course fails to load at first', async () => {
  const ada = await arena.open('/?room=RACE&name=Ada', { prepare: shortenCourses });
  const bo = await arena.open('/?room=RACE&name=Bo', { prepare: shortenCourses });
  let fail!: () => void;
  const failing = new Promise<void>((resolve) => (fail = resolve));
  await bo.context().route(COURSES_SCRIPT, (route) => failing.then(() => route.abort()), { times: 1 });
  await expect.poll(() => names(ada)).toEqual(['Ada', 'Bo']);
  const { seat } = await look(bo);

  await button(ada, 'Show room options').click();
  await ada.getByRole('radio', { name: 'Race' }).check();
  await bo.getByText('Loading Garden Run').waitFor();
  fail();
  await bo.getByText('The Garden Run course could not be loaded').waitFor();
  await button(bo, 'Try again').click();
  await expect.poll(async () => (await look(bo)).view.setup.mode).toBe('race');
  expect((await look(bo)).seat).toBe(seat);

  await button(ada, 'Start round').click();
  await ada.keyboard.down('KeyW');
  await reachPhase(bo, 'playing');
  await expect.poll(() => ada.getByRole('region', { name: 'Spectating' }).textContent()).toContain('Bo');
  await expect.poll(async () => (await look(ada)).shot).toMatchObject({ kind: 'chase', seat });
  await bo.getByRole('timer', { name: 'Time left' }).waitFor();
  expect(await bo.getByRole('status', { name: 'Place' }).textContent()).toBe('2nd of 2');

  const { life } = (await look(bo)).marble;
  await bo.keyboard.press('KeyC');
  await expect.poll(async () => (await look(bo)).marble.life).not.toBe(life);
  await bo.keyboard.down('KeyW');
  await bo.getByRole('heading', { name: 'Ada wins!' }).waitFor();
  await ada.getByRole('heading', { name: 'You win!' }).waitFor();
  const times = (await look(ada)).view.racers!.map(({ splits }) => raceTimeText(splits[1]));
  for (const page of [ada, bo]) {
    const rows = page.getByRole('table', { name: 'Scoreboard', includeHidden: true }).locator('tr');
    expect(await rows.allTextContents()).toEqual([`Ada${times[0]}`, `Bo${times[1]}`]);
  }
});
