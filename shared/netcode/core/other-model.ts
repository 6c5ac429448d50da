/** Two ends of different models cannot read each other. So the server answers with its model's name, which all can. */
import { MODELS, type Model } from '../model-names';
import type { Connection } from './connection';

const ANSWER = 255;
/** One answer may be left over from before a change of model. */
const CONVINCING_ANSWERS = 5;

/** The first byte of each packet from a client of this model. Its server's packets begin with one more. */
export const clientPacketType = (model: Model): number => (model === 'affection' ? 1 : 14 + 2 * MODELS.indexOf(model));

/** For a packet that the server could not read. */
export function answerOtherModel(packet: Uint8Array, own: Model, connection: Connection): void {
  const isOthers = MODELS.some((model) => model !== own && clientPacketType(model) === packet[0]);
  if (isOthers) connection.send(Uint8Array.of(ANSWER, MODELS.indexOf(own)));
}

export class OtherModelWatch {
  private answers = 0;

  constructor(
    private readonly own: Model,
    private readonly onError: ((error: Error) => void) | undefined,
  ) {}

  /** Takes each packet that reaches a client which is not live. With nobody to tell, it throws, once. */
  hear(packet: Uint8Array): void {
    const other = packet.length === 2 && packet[0] === ANSWER && MODELS[packet[1]];
    if (!other || ++this.answers !== CONVINCING_ANSWERS) return;
    const error = new Error(`this client's model is ${this.own} and its server's is ${other}: both ends need the same`);
    if (!this.onError) throw error;
    this.onError(error);
  }
}
