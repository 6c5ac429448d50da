/** The room's code, the round trip, and how packets travel. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { GameLink, LinkStats } from '../../net/game-link';

const REFRESH_MS = 1000;
export const TRANSPORT_WORDS: Record<LinkStats['transport'], string> = {
  local: 'Local',
  websocket: 'WebSocket',
  datachannel: 'WebRTC',
};

export function LinkMeter({ link, code }: { link: GameLink; code?: string }): VNode {
  const [{ rttMs, transport }, setStats] = useState({ ...link.stats });
  useEffect(() => {
    const timer = setInterval(() => setStats({ ...link.stats }), REFRESH_MS);
    return () => clearInterval(timer);
  }, [link]);
  return (
    <p class="link-meter">
      {code && <b>Room {code}</b>}
      <span title="Round trip and transport">
        {Math.round(rttMs)} ms · {TRANSPORT_WORDS[transport]}
      </span>
    </p>
  );
}
