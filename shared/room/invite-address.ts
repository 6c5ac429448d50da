/** One way for friends to reach a host, as `GET /api/addresses?named` lists them. */
export interface InviteAddress {
  url: string;
  /** For people to choose by, such as "Wi-Fi" or "NordLynx (VPN)". */
  network: string;
}
