/** Lets bots play a document, away from the page, which stays free to be worked in. */
import { checkArena, type CheckResult, type Progress } from '../../../shared/game/arenas/file/check';
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';

export type CheckNews = { progress: Progress } | { result: CheckResult };

const REPORT_MS = 100;

onmessage = ({ data: doc }: MessageEvent<ArenaDoc>) => {
  const tell = (news: CheckNews): void => postMessage(news);
  const check = checkArena(doc);
  for (let step = check.next(), toldMs = -Infinity; ; step = check.next()) {
    if (step.done) return tell({ result: step.value });
    if (performance.now() - toldMs < REPORT_MS) continue;
    toldMs = performance.now();
    tell({ progress: step.value });
  }
};
