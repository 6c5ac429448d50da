/** Shown only where the browser has a full screen to give. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { hasFullScreen, isFullScreen, toggleFullScreen, watchFullScreen } from '../../device/full-screen';
import { useShell } from '../state/shell';
import { Button } from '../widgets/button';

interface FullScreenButtonProps {
  tone?: 'dark';
  onDone?(): void;
}

export function FullScreenButton({ tone, onDone }: FullScreenButtonProps): VNode | null {
  const shell = useShell();
  const [full, setFull] = useState(isFullScreen);
  useLayoutEffect(() => watchFullScreen(() => setFull(isFullScreen())), []);
  if (!hasFullScreen()) return null;

  const refused = (): void => shell.notify('This browser would not go to full screen.');
  return (
    <span class="not-for-pads">
      <Button
        tone={tone}
        icon={full ? 'shrink' : 'expand'}
        label={full ? 'Exit full screen' : 'Full screen'}
        onClick={() => void toggleFullScreen().then(onDone, refused)}
      />
    </span>
  );
}
