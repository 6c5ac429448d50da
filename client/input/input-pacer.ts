/**
 * Every change of input is sent to every other player, and a turning camera or a trembling thumb changes it hundreds
 * of times a second. So a decision (a key, a button, starting or stopping) goes at once, while drift goes at most
 * 30 times a second, always ending on its latest value.
 */
import { encodeInput, NEUTRAL_INPUT, type MarbleInput } from '../../shared/game/input';

export const DRIFT_INTERVAL_MS = Math.ceil(1000 / 30);

const isRolling = (input: MarbleInput): boolean => input.moveX !== 0 || input.moveZ !== 0;

function isDecision(from: MarbleInput, to: MarbleInput): boolean {
  return from.jump !== to.jump || from.use !== to.use || isRolling(from) !== isRolling(to);
}

export class InputPacer {
  /** The last input passed on. */
  sent: MarbleInput = NEUTRAL_INPUT;
  private latest: MarbleInput = NEUTRAL_INPUT;
  private resting?: ReturnType<typeof setTimeout>;

  constructor(private readonly send: (input: MarbleInput) => void) {}

  /** `deliberate` marks a change of direction that came from a key. */
  offer(input: MarbleInput, deliberate: boolean): void {
    this.latest = input;
    if (deliberate || this.resting === undefined || isDecision(this.sent, input)) this.flush();
  }

  private flush(): void {
    if (encodeInput(this.latest).join() === encodeInput(this.sent).join()) return;
    this.sent = this.latest;
    this.send(this.sent);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.resting = undefined;
      this.flush();
    }, DRIFT_INTERVAL_MS);
  }
}
