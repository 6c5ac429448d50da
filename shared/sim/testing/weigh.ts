import { footprint } from '../footprint';

/** The mean over a few seconds, since queues fill and drain with the play. A client's pages and sheets only grow, to a bound. */
export function weigh(match, player) {
  const { client } = player.session;
  const total = { relay: 0, client: 0 };
  const samples = 40;
  for (let i = 0; i < samples; i++) {
    match.run(0.25);
    total.relay += footprint(match.server) / samples;
    total.client +=
      footprint(client, [
        client.options,
        player.session.game,
        player.settledGame,
        client.replica.timeline.history.pages,
        client.replica.timeline.history.sparePages,
        client.replica.timeline.selective,
      ]) / samples;
  }
  return total;
}
