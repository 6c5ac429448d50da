import { expect, onTestFinished, test, vi } from 'vitest';
import { PublicCandidates } from './public-candidates';

const ANSWER = 'v=0\r\na=candidate:1 1 UDP 2114977791 10.0.0.2 2567 typ host\r\na=end-of-candidates\r\n';

async function added(candidates: PublicCandidates) {
  const lines = (await candidates.addTo(ANSWER)).split('\r\n');
  expect(lines.filter((line) => !line.includes(':public')).join('\r\n')).toBe(ANSWER);
  expect(lines.at(-2)).toBe('a=end-of-candidates');
  return lines.slice(2, -2).map((line) => line.split(' ').slice(4, 6).join(' '));
}

test.each([
  ['http://203.0.113.7:2567', ['203.0.113.7 2567']],
  ['http://203.0.113.7:8000', ['203.0.113.7 8000', '203.0.113.7 2567']],
  ['http://[2001:db8::7]', ['2001:db8::7 80', '2001:db8::7 2567']],
  ['https://games.test/marbles/', ['203.0.113.9 443', '203.0.113.9 2567', 'games.test 443', 'games.test 2567']],
  ['http://10.0.0.2:2567', []],
])('%s is offered as %j', async (url, expected) => {
  const lookUp = async () => [{ address: '203.0.113.9' }];
  expect(await added(new PublicCandidates(new URL(url), 2567, lookUp))).toEqual(expected);
});

test('a name is looked up again now and then, and a lookup that fails or hangs loses nothing', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const lookUp = vi
    .fn()
    .mockRejectedValueOnce(new Error('ENOTFOUND'))
    .mockResolvedValueOnce([{ address: '203.0.113.1' }])
    .mockResolvedValueOnce([{ address: '203.0.113.2' }])
    .mockRejectedValueOnce(new Error('EAI_AGAIN'))
    .mockReturnValue(new Promise(() => {}));
  const candidates = new PublicCandidates(new URL('http://home.test:2567'), 2567, lookUp);
  const firsts = [];
  for (let minute = 0; minute < 6; minute++) {
    const answers = Promise.all([added(candidates), added(candidates)]);
    await vi.advanceTimersByTimeAsync(60_000);
    firsts.push((await answers)[1][0].split(' ')[0]);
  }
  expect(firsts).toEqual(['home.test', '203.0.113.1', ...Array(4).fill('203.0.113.2')]);
  expect(lookUp).toHaveBeenCalledTimes(5);
});
