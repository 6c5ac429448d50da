// One match played twice, with selective rollbacks and with whole ones, for the property test and the soak.
import { MarbleGame } from '../../game/marble-game';
import { checksum } from '../../netcode/core/bytes';
import { isBody } from '../../netcode/core/entities';
import { saveState } from '../../netcode/core/states';
import { namedLink } from '../../netcode/core/link-conditioner';
import { hash } from '../../netcode/core/random';
import { homeStretch } from '../home-stretch';
import { Match } from '../match';
import { RestlessGame } from '../standard-scene';

/** For each way: a sum of every state and event of each frame that a client showed or settled, and the bodies stepped again. */
export function playBothWays({ link, players, seconds, isRestless, steer, ...options }) {
  const layoutFor = options.layoutFor ?? homeStretch(options.lastMetres);
  const play = (isSelective) => {
    const result = { sums: [], bodySteps: 0 };
    class Counting extends (isRestless ? RestlessGame : MarbleGame) {
      newestFrame = 0;
      begin(step, piece) {
        if (step.frame < this.newestFrame) result.bodySteps++;
        this.newestFrame = Math.max(this.newestFrame, step.frame);
        super.begin(step, piece);
      }
    }
    const createGame = () => Object.assign(new Counting(layoutFor), isSelective ? {} : { locality: undefined });
    const records = createGame().entities.filter((entity) => !isBody(entity));
    const sumOf = (game) =>
      [...records, ...game.bodies].reduce((sum, id) => hash(sum, checksum(saveState(game, id))), 0);
    const sumOfEvents = (events) =>
      events.reduce((sum, { kind, subject, object, value }) => sum + hash(kind, subject, object, 1000 * value), 0);
    const watcher = {
      onSettled: ({ seat, settledGame }, frame, events) =>
        result.sums.push(`${seat} settles ${frame}: ${frame % 8 === 0 && sumOf(settledGame)} ${sumOfEvents(events)}`),
      onCorrected: ({ seat, game, client }) => result.sums.push(`${seat} shows ${client.frame}: ${sumOf(game)}`),
      onPredicted: ({ seat }, event) =>
        (result.shown = (result.shown ?? 0) + hash(seat, event.frame, sumOfEvents([event]))),
    };
    const match = new Match({ ...options, level: 'hard', createGame, watcher, withoutOneHistory: true });
    for (let player = 0; player < players; player++) match.join(namedLink(link, player));
    if (steer) for (const player of match.players) player.steer = (frame) => steer(player.seat, frame);
    match.startRound(seconds);
    match.run(1 + seconds);
    result.sums.push(`events shown: ${result.shown}`);
    return {
      ...result,
      finishes: match.players[0].session.view().racers?.filter(({ hasFinished }) => hasFinished).length,
    };
  };
  return { selective: play(true), whole: play(false) };
}
