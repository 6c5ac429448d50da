/**
 * Which of this machine's networks is a friend's phone on? Only a packet could prove it, so this weighs clues. Names
 * say the most, but Windows translates them and numbers them ("Ethernet 2"), so hardware addresses, ranges and
 * netmasks count too. Each clue adds doubt, and the least doubtful address comes first.
 */
import { BlockList } from 'node:net';
import { networkInterfaces, type NetworkInterfaceInfo } from 'node:os';

export type Adapters = NodeJS.Dict<NetworkInterfaceInfo[]>;
export type Adapter = NetworkInterfaceInfo & { name: string };
export type AdapterKind = 'VPN' | 'virtual' | 'no router';

type Test = (adapter: Adapter) => boolean;

interface Clue {
  test: Test;
  doubt: number;
  /** What the clue makes of the adapter, if it is enough to say. */
  kind?: AdapterKind;
}

function named(...patterns: RegExp[]): Test {
  return ({ name }) => patterns.some((pattern) => pattern.test(name));
}

function madeBy(...prefixes: string[]): Test {
  return ({ mac }) => prefixes.some((prefix) => mac?.toLowerCase().startsWith(prefix));
}

function within(...subnets: string[]): Test {
  const list = new BlockList();
  for (const [network, bits] of subnets.map((subnet) => subnet.split('/'))) list.addSubnet(network, Number(bits));
  return ({ address }) => list.check(address);
}

export const isHyperV = madeBy('00:15:5d');
const isLinkLocal = within('169.254.0.0/16');
const isPrivate = within('10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16');
const isHomeRange = within('192.168.0.0/16');
const isWireless = named(/^wl|wi-?fi|wlan|wireless|drahtlos|sans fil|inalámbric|sem fio|беспровод|无线|無線|무선/i);

const VIRTUAL_NAME = named(
  /^(docker|podman|br-[\da-f]{12}|veth(?!ernet)|virbr|lx[cd]br|incusbr|mpqemubr|cni|flannel|cali|cilium|kube)/i,
  /^(vmnet|vboxnet|vnic|vmenet|bridge\d{3})|virtualbox|vmware|host-only|loopback/i,
  // Hyper-V's external switch is called vEthernet too, and holds the machine's real address.
  /^vEthernet \((Default Switch|WSL|nat\b|DockerNAT)/i,
);
const VPN_NAME = named(
  /^(u?tun|tap|wg|zt|feth|ham\d|ppp|ipsec|cscotun|gpd\d|wt\d|nebula)/i,
  /vpn|tunnel|wintun|wireguard|tailscale|zerotier|hamachi|nordlynx|warp|proton|mullvad|surfshark|windscribe/i,
  /anyconnect|globalprotect|forti|zscaler|netbird|twingate/i,
);

/** A phone can reach none of these, unless it is on the same VPN. So a VPN ranks above a machine's inner networks. */
const CLUES: Clue[] = [
  { doubt: 40, kind: 'virtual', test: VIRTUAL_NAME },
  // The outer ends of VirtualBox, VMware and Parallels. Their guests have other prefixes, and may well be on the LAN.
  { doubt: 40, kind: 'virtual', test: madeBy('0a:00:27', '00:50:56:c0', '00:1c:42:00:00') },
  { doubt: 40, kind: 'virtual', test: (adapter) => /^vEthernet/i.test(adapter.name) && isHyperV(adapter) },
  { doubt: 30, kind: 'no router', test: isLinkLocal },
  { doubt: 10, kind: 'VPN', test: VPN_NAME },
  // TAP-Windows, Hamachi, Cisco, Fortinet, and GlobalProtect and Radmin.
  { doubt: 10, kind: 'VPN', test: madeBy('00:ff', '7a:79', '00:05:9a', '00:09:0f', '02:50') },
  // What VirtualBox, libvirt, Docker Machine and Parallels give themselves, and what a guest behind their NAT gets.
  { doubt: 20, kind: 'virtual', test: within('192.168.56.1/32', '192.168.122.1/32', '192.168.99.1/32') },
  { doubt: 20, kind: 'virtual', test: within('172.17.0.1/32', '10.211.55.2/32', '10.37.129.2/32', '10.0.2.15/32') },
  // Tailscale, Hamachi, Radmin, and proxies that pose as a network. Some campus Wi-Fi uses the first too.
  { doubt: 4, kind: 'VPN', test: within('100.64.0.0/10', '25.0.0.0/8', '26.0.0.0/8', '198.18.0.0/15') },
  // A network with no room for a phone, and a tunnel's lack of a hardware address.
  { doubt: 3, test: ({ netmask }) => /^255\.255\.255\.25[2-5]$/.test(netmask) },
  { doubt: 3, test: madeBy('00:00:00:00:00:00') },
  { doubt: 3, test: named(/bluetooth|^(bnep|wwan|ww[ps]|rmnet|pdp_ip)|cellular/i) },
  // The first address is the router's, so this machine made the network: a hotspot at best.
  { doubt: 2, test: ({ address }) => address.endsWith('.1') },
  // A hardware address that software made up, as for ZeroTier under any name.
  { doubt: 1, test: ({ mac }) => /^.[26ae]/i.test(mac) },
  { doubt: 1, test: (adapter) => !isPrivate(adapter) },
  { doubt: 0.5, test: (adapter) => !isHomeRange(adapter) },
  { doubt: -5, test: isWireless },
];

/** With less doubt than this, an adapter is taken for a real network. */
const REAL_BELOW = 4;

/** Some sandboxes refuse to list them. */
export function systemAdapters(): Adapters {
  try {
    return networkInterfaces();
  } catch {
    return {};
  }
}

/** Every IPv4 address that another device might reach, the likeliest first. */
export function rankAdapters(adapters: Adapters): (Adapter & { kind?: AdapterKind })[] {
  const ranked = Object.entries(adapters)
    .flatMap(([name, addresses = []]) => addresses.map((address) => ({ ...address, name })))
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map((adapter) => {
      const clues = CLUES.filter(({ test }) => test(adapter));
      const doubt = clues.reduce((sum, clue) => sum + clue.doubt, 0);
      return { ...adapter, doubt, kind: doubt < REAL_BELOW ? undefined : clues.find(({ kind }) => kind)?.kind };
    })
    .sort((a, b) => a.doubt - b.doubt);
  // An adapter gives itself a link-local address when nobody answers. That is of use only on a bare cable or switch.
  return ranked[0]?.doubt < REAL_BELOW ? ranked.filter((adapter) => !isLinkLocal(adapter)) : ranked;
}
