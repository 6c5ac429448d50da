/** The rows for bytes: the protocol's packets of the busiest client, without the transport's headers. */
import { namedLink } from '../../../shared/netcode/core/link-conditioner';
import { rounded } from '../figures';
import type { Row } from './measure';
import { PlayedScene } from './played-scene';
import { PIT, STANDARD } from './scenes';
import { schemaBytesPerSecond } from './schema-bytes';

const unit = 'kB/s';
const busiest = (perClient: number[]): number => Math.max(...perClient) / 1000;

const atMost = (limit: number, name: string, perClient: number[]): Row => {
  return { name, value: busiest(perClient), unit, baseline: 'the limit', baselineValue: limit, target: 1 };
};

export function standardBytes(): Row[] {
  const played = new PlayedScene(STANDARD);
  const rollback = new PlayedScene({ ...STANDARD, model: 'rollback' });
  const down = { name: 'Bytes down, standard scene', value: busiest(played.bytesDown), unit };
  return [
    { ...down, baseline: 'our own `rollback`', baselineValue: busiest(rollback.bytesDown), target: 1 / 4 },
    { ...down, baseline: 'a lean Colyseus Schema', baselineValue: schemaBytesPerSecond(played) / 1000 },
    atMost(3, 'Bytes up, standard scene', played.bytesUp),
  ];
}

export function pitBytes(): Row {
  const played = new PlayedScene({ ...PIT, players: 4, link: namedLink('internet', 0), warmUpSeconds: 3, seconds: 8 });
  return {
    ...atMost(12, 'Bytes down, 4 marbles and 1,000 balls, on `internet`', played.bytesDown),
    note: `The busiest sends ${rounded(busiest(played.bytesUp))} ${unit}.`,
  };
}
