/**
 * Naive: the client sends input and draws what the server sends. Nothing is predicted, so nothing is ever corrected,
 * and a key press shows after a round trip and the interpolation delay.
 */
import type { AuthorityModel, ClientContext, ClientRule } from '../model';
import { onArrival } from '../on-arrival';

export class ShowSnapshots implements ClientRule {
  constructor(protected readonly context: ClientContext) {}

  get frame(): number {
    return Math.floor(this.context.interpolator.playhead);
  }

  readonly learn: ClientRule['learn'] = () => {};

  advance(clockFrame: number): void {
    this.context.takeInput(clockFrame);
    this.show();
  }

  protected show(): void {
    const { simulation, interpolator } = this.context;
    simulation.load(interpolator.show(simulation.bodies).states, simulation.records);
  }
}

export const naive: AuthorityModel = {
  id: 0,
  predicts: 'nothing',
  server: onArrival,
  client: (context) => new ShowSnapshots(context),
};
