import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { useArena } from '../../testing/harness';

const arena = useArena();

const ADDRESSES = [
  { url: 'http://wifi.test:2567/', network: 'Wi-Fi' },
  { url: 'http://vpn.test:2567/', network: '<b>Work</b> (VPN)' },
];

test('the link and the QR code follow the chosen network, and a link that no friend can use says so', async () => {
  const page = await arena.open(`http://localhost:${arena.host.port}/?room=NETS&name=Ada`, {
    viewport: { width: 1100, height: 700 },
  });
  await page.getByText('This link works only on this computer').waitFor();
  await page.route('**/api/addresses?named', (route) => route.fulfill({ json: ADDRESSES }));

  async function expectInvite(link: string) {
    await expect.poll(() => page.getByLabel('Invite link', { exact: true }).inputValue()).toBe(link);
    const path = await page.getByRole('img', { name: 'QR code' }).locator('path').getAttribute('d');
    const { data } = encode(link, { border: 2 });
    const squares = data.flatMap((row, y) => row.flatMap((dark, x) => (dark ? `M${x} ${y}` : [])));
    expect(path!.match(/M\d+ \d+/g)).toEqual(squares);
  }
  await page.reload();
  await expectInvite('http://wifi.test:2567/?room=NETS');
  await page.getByLabel('Network', { exact: true }).selectOption({ label: '<b>Work</b> (VPN)' });
  await expectInvite('http://vpn.test:2567/?room=NETS');
  await page.reload();
  await expectInvite('http://vpn.test:2567/?room=NETS');
});
