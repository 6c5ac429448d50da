/** Three ways to bring a friend: a code to say, a link to send, and a QR code to hold up. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { encode } from 'uqr';
import type { InviteAddress } from '../../../shared/room/invite-address';
import { inviteAddresses, isLocalhost, linkInto } from '../../net/host-api';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Picker } from '../widgets/fields';
import { chooseAddress, chosenAddress } from './invite-choice';
import './invite.css';

const COPIED_MS = 2000;

async function copyFrom(field: HTMLInputElement): Promise<boolean> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    // A plain-http page has no `navigator.clipboard`, but may still copy what is selected.
    return document.execCommand('copy');
  }
}

function QrCode({ text }: { text: string }): VNode {
  const { size, path } = useMemo(() => {
    const { size, data } = encode(text, { border: 2 });
    const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
    return { size, path: squares.join('') };
  }, [text]);
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the invite link">
      <path d={path} />
    </svg>
  );
}

/** The host can only guess which of its networks the friends are on. */
function NetworkPicker({ addresses, value }: { addresses: InviteAddress[]; value: InviteAddress }): VNode {
  const nameOf = (url: string): string => {
    const { network } = addresses.find((address) => address.url === url)!;
    const isShared = addresses.some((other) => other.network === network && other.url !== url);
    return isShared ? `${network} ${new URL(url).hostname}` : network;
  };
  const urls = [...new Set(addresses.map(({ url }) => url))];
  return (
    <div class="invite-network">
      <Picker label="Network" value={value.url} options={urls} text={nameOf} onChange={chooseAddress} />
    </div>
  );
}

export function Invite({ code }: { code: string }): VNode {
  const shell = useShell();
  const field = useRef<HTMLInputElement>(null);
  const [addresses, setAddresses] = useState<InviteAddress[]>([]);
  const [copied, setCopied] = useState(false);
  useEffect(() => void inviteAddresses().then(setAddresses), [code]);
  const chosen = useStore(chosenAddress);
  const address = addresses.find(({ url }) => url === chosen) ?? addresses.at(0);
  const url = address && linkInto(code, address);

  const copy = async (): Promise<void> => {
    if (!field.current || !(await copyFrom(field.current))) return shell.notify('Copy the selected link by hand.');
    setCopied(true);
    setTimeout(() => setCopied(false), COPIED_MS);
  };
  return (
    <div class="invite">
      {url ? <QrCode text={url} /> : <div class="qr" />}
      <div class="stack grow">
        <p class="note">Scan, or share the link</p>
        <input ref={field} type="text" readOnly aria-label="Invite link" value={url ?? ''} />
        <Button tone="teal" size="small" icon={copied ? 'check' : 'copy'} disabled={!url} onClick={copy}>
          <span aria-live="polite">{copied ? 'Copied' : 'Copy link'}</span>
        </Button>
      </div>
      {address && addresses.length > 1 && <NetworkPicker addresses={addresses} value={address} />}
      {url && isLocalhost(new URL(url)) && (
        <p class="note invite-network">This link works only on this computer. The host's terminal says why.</p>
      )}
    </div>
  );
}
