/** Where the HUD lies over the arena. Its panels are see-through, so a name tag under one would garble both. */
import type { Box } from './tag-layout';

const PANELS = '.scoreboard, .hud-corner, .clock-bar, .race-top > *, .race-sign, .feed p, .objective, .hud-foot > *';
/** Measuring may force a layout, and the panels seldom change. */
const MEASURE_EVERY_MS = 250;

export class HudBoxes {
  private boxes: Box[] = [];
  private measuredAtMs = -Infinity;

  at(nowMs: number): readonly Box[] {
    if (nowMs - this.measuredAtMs >= MEASURE_EVERY_MS) {
      this.measuredAtMs = nowMs;
      this.boxes = [...document.querySelectorAll(PANELS)].map((panel) => {
        const { left, top, width, height } = panel.getBoundingClientRect();
        return { leftPx: left, topPx: top, widthPx: width, heightPx: height };
      });
    }
    return this.boxes;
  }
}
