/** Three ways to bring a friend: a code to say, a link to send, and a QR code to hold up. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { encode } from 'uqr';
import { inviteUrl } from '../../net/host-api';
import { useShell } from '../state/shell';
import { Button } from '../widgets/button';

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

export function Invite({ code }: { code: string }): VNode {
  const shell = useShell();
  const field = useRef<HTMLInputElement>(null);
  const [url, setUrl] = useState<string>();
  const [copied, setCopied] = useState(false);
  useEffect(() => void inviteUrl(code).then(setUrl), [code]);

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
    </div>
  );
}
