import { expect, test } from 'vitest';
import { NO_MAC, on } from '../testing/adapters';
import { lanAddresses } from './addresses';
import { findEnclosure } from './enclosure';

const ALONE = '255.255.255.255';
const order = (adapters) => lanAddresses('0.0.0.0', 2567, adapters).map(({ network }) => network);

const DECOYS = Object.entries({
  // Windows
  'Ethernet 2': on('192.168.56.1'),
  'Ethernet 3': on('192.168.77.5', '0a:00:27:00:00:0c'),
  '以太网 2': on('192.168.150.1', '00:50:56:c0:00:08'),
  'VMware Network Adapter VMnet1': on('192.168.80.1'),
  'vEthernet (WSL (Hyper-V firewall))': on('172.29.16.1'),
  'vEthernet (Standardswitch)': on('192.168.208.1', '00:15:5d:01:02:03'),
  NordLynx: on('10.5.0.2'),
  CloudflareWARP: on('172.16.0.2'),
  Hamachi: on('25.1.2.3'),
  'Ethernet 4': on('25.1.2.3', '7a:79:19:01:02:03', '255.0.0.0'),
  'Radmin VPN': on('26.1.2.3'),
  Tailscale: on('100.101.102.103'),
  'ZeroTier One [8056c2e21c000001]': on('192.168.192.7'),
  'Connexion au réseau local': on('192.168.255.6', '00:ff:12:34:56:78'),
  'Ethernet 5': on('192.168.30.9', '00:05:9a:3c:7a:00'),
  Büro: on('192.168.9.2', NO_MAC, ALONE),
  Mihomo: on('198.18.0.1'),
  'Подключение по локальной сети* 10': on('192.168.137.1'),
  'Bluetooth-Netzwerkverbindung': on('192.168.44.2'),
  'Ethernet 6': on('169.254.3.4'),
  // macOS
  utun4: on('100.64.0.2', NO_MAC, ALONE),
  bridge100: on('192.168.64.1'),
  vnic0: on('10.211.55.2'),
  feth1234: on('192.168.191.3'),
  // Linux
  docker0: on('172.17.0.1'),
  'br-0123456789ab': on('192.168.16.1'),
  virbr0: on('192.168.122.1'),
  lxdbr0: on('10.20.30.1'),
  ztabcdef12: on('192.168.193.4'),
  wg0: on('192.168.2.2'),
  home: on('10.8.0.2', NO_MAC),
  enp0s3: on('10.0.2.15', '08:00:27:aa:bb:cc'),
});

const REAL = Object.entries({
  'Wi-Fi': on('192.168.1.20'),
  WLAN: on('100.70.1.20', 'a6:11:22:33:44:55'),
  'Беспроводная сеть': on('10.5.0.20'),
  イーサネット: on('10.0.0.20'),
  'vEthernet (Extern)': on('192.168.1.20'),
  en0: on('172.20.10.2', 'a6:11:22:33:44:55', '255.255.255.240'),
  br0: on('192.168.56.20'),
  enp0s8: on('192.168.1.20', '08:00:27:aa:bb:cc'),
  eth0: on('203.0.113.20'),
});

test.each(REAL)('%s comes before every adapter that a phone cannot reach', (name, real) => {
  const winners = DECOYS.map(([decoy, address]) => order({ [decoy]: [address], [name]: [real] })[0]);
  expect(winners.filter((winner) => winner !== name)).toEqual([]);
});

test('the others follow, marked as what they seem to be', () => {
  const laptop = {
    lo: [on('127.0.0.1')],
    docker0: [on('172.17.0.1')],
    eth1: [on('169.254.3.4')],
    tailscale0: [on('100.101.102.103', NO_MAC, ALONE)],
    eth0: [on('192.168.0.9')],
    wlan0: [on('fe80::1'), on('192.168.1.20')],
  };
  expect(order(laptop)).toEqual(['wlan0', 'eth0', 'tailscale0 (VPN)', 'docker0 (virtual)']);
  expect(order({ docker0: laptop.docker0, eth1: laptop.eth1 })).toEqual(['eth1 (no router)', 'docker0 (virtual)']);
});

test('a host bound to one address offers only that one, and none if it is loopback', () => {
  const adapters = { wlan0: [on('192.168.1.20')] };
  expect(lanAddresses('fd00::7', 80, adapters)).toMatchObject([{ url: 'http://[fd00::7]:80/' }]);
  expect(lanAddresses('127.0.0.1', 80, adapters)).toEqual([]);
});

const WSL2 = '5.15.167.4-microsoft-standard-WSL2';
const BEHIND_HYPER_V = { eth0: [on('172.29.20.5', '00:15:5d:01:02:03')] };

test.each([
  ['a plain machine', {}, undefined],
  ['a Hyper-V guest', { adapters: BEHIND_HYPER_V }, undefined],
  ['Docker on Windows', { hasFile: (path) => path === '/.dockerenv', kernel: WSL2 }, 'container'],
  ['Podman', { hasFile: (path) => path === '/run/.containerenv' }, 'container'],
  ['Kubernetes', { env: { KUBERNETES_SERVICE_HOST: 'x' } }, 'container'],
  ['WSL 2', { kernel: WSL2, adapters: BEHIND_HYPER_V }, 'wsl'],
  ['WSL 2 with mirrored networking', { kernel: WSL2 }, undefined],
  ['WSL 1', { kernel: '4.4.0-19041-Microsoft' }, undefined],
])('the enclosure of %s', (_, signs, enclosure) => {
  const plain = { hasFile: () => false, env: {}, kernel: '6.8.0', adapters: { eth0: [on('192.168.1.20')] } };
  expect(findEnclosure({ ...plain, ...signs })).toBe(enclosure);
});
