/**
 * Three machines in network namespaces, with a real NAT between them. It needs root, iproute2 and nftables.
 *
 *     player ---- outside ---- router ---- inside ---- host
 *
 * The router forwards one outside port to the host, for TCP and UDP, and drops all else. The namespaces have no names
 * and no way out. Each lasts as long as a `cat` that reads from this process, so none is left behind, however it ends.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';

export const OUTSIDE = { v4: '203.0.113.1', v6: '2001:db8:1::1', port: 40_000 };
export const INSIDE = { v4: '192.0.2.2', v6: '2001:db8:2::2', port: 2567 };

const RULES = `
table inet router {
  counter strays {}
  chain incoming {
    type nat hook prerouting priority dstnat
    ip daddr ${OUTSIDE.v4} meta l4proto { tcp, udp } th dport ${OUTSIDE.port} dnat ip to ${INSIDE.v4}:${INSIDE.port}
    ip6 daddr ${OUTSIDE.v6} meta l4proto { tcp, udp } th dport ${OUTSIDE.port} dnat ip6 to [${INSIDE.v6}]:${INSIDE.port}
  }
  chain passing {
    type filter hook forward priority filter; policy drop
    ct status dnat accept
    ip daddr ${INSIDE.v4} udp dport ${INSIDE.port} counter name strays
  }
}`;

async function machine() {
  const holder = spawn('unshare', ['--net', '--mount', 'sh', '-c', 'ip link set lo up && echo && exec cat']);
  let complaint = '';
  holder.stderr.on('data', (text) => (complaint += text));
  const closed = once(holder, 'close');
  const isUp = await Promise.race([once(holder.stdout, 'data').then(() => true), closed.then(() => false)]);
  if (!isUp) throw new Error(`Network namespaces need root and iproute2: ${complaint}`);
  /** Goes before a command that should run on this machine. */
  const within = ['nsenter', `--target=${holder.pid}`, '--net', '--mount', `--wd=${process.cwd()}`];
  return {
    pid: holder.pid,
    within,
    run: (script: string) => execFileSync(within[0], [...within.slice(1), 'sh', '-ec', script], { encoding: 'utf8' }),
    close: () => (holder.stdin.end(), closed),
  };
}

const plugIn = (link: string, v4: string, v6: string) =>
  `ip addr add ${v4}/24 dev ${link}; ip addr add ${v6}/64 dev ${link} nodad; ip link set ${link} up;`;
const routeVia = (v4: string, v6: string) => `ip route add default via ${v4}; ip -6 route add default via ${v6};`;

export async function buildNat() {
  const [player, router, host] = [await machine(), await machine(), await machine()];
  const gateway = ['192.0.2.1', '2001:db8:2::1'] as const;
  router.run(
    `ip link add outside type veth peer name eth0 netns ${player.pid}
     ip link add inside type veth peer name eth0 netns ${host.pid}
     ${plugIn('outside', OUTSIDE.v4, OUTSIDE.v6)} ${plugIn('inside', ...gateway)}
     echo 1 > /proc/sys/net/ipv4/ip_forward; echo 1 > /proc/sys/net/ipv6/conf/all/forwarding
     echo '${RULES}' | nft -f -`,
  );
  player.run(plugIn('eth0', '203.0.113.2', '2001:db8:1::2') + routeVia(OUTSIDE.v4, OUTSIDE.v6));
  host.run(plugIn('eth0', INSIDE.v4, INSIDE.v6) + routeVia(...gateway));
  return {
    player,
    host,
    /** Datagrams that the player sent straight to the host's private address, and that the router dropped. */
    strays: () => Number(/packets (\d+)/.exec(router.run('nft list counter inet router strays'))![1]),
    close: () => Promise.all([player, router, host].map(({ close }) => close())),
  };
}
