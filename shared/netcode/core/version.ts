/** Raise this whenever the wire format or the rules change: machines that differ in either cannot play together. */
export const PROTOCOL_VERSION = 5;
