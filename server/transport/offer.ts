/**
 * A client's SDP offer is never handed to the WebRTC library. Four values are read from it, and a new offer is
 * written around them. That keeps odd input out of native code, and leaves out every address: the host sends only to
 * where a signed ICE check came from, so nobody can aim it at a third party by naming one.
 */
const FIELDS = [
  /^a=mid:[\w-]{1,32}$/m,
  /^a=ice-ufrag:[a-zA-Z\d+/]{4,64}$/m,
  /^a=ice-pwd:[a-zA-Z\d+/]{22,128}$/m,
  /^a=fingerprint:sha-256 [\dA-Fa-f]{2}(:[\dA-Fa-f]{2}){31}$/m,
];

/** Undefined if `sdp` is not an offer. */
export function rewriteOffer(sdp: unknown): string | undefined {
  if (typeof sdp !== 'string') return undefined;
  const fields = FIELDS.map((field) => field.exec(sdp)?.[0]);
  if (fields.includes(undefined)) return undefined;
  return [
    'v=0',
    'o=- 0 0 IN IP4 0.0.0.0',
    's=-',
    't=0 0',
    'm=application 9 UDP/DTLS/SCTP webrtc-datachannel',
    'c=IN IP4 0.0.0.0',
    ...fields,
    'a=setup:actpass',
    'a=sctp-port:5000',
    '',
  ].join('\r\n');
}
