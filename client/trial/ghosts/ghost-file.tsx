/** From a file to the choice of its racers, or to a sentence that says why not. */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { explain } from '../../replay/explain';
import { readReplayFile } from '../../replay/read-file';
import { useShell, type Shell } from '../../ui/state/shell';
import { Button } from '../../ui/widgets/button';

/** Resolves to what was wrong with the file, if anything. */
export async function openFile(shell: Shell, file: File): Promise<string | undefined> {
  try {
    shell.raceGhostOf(await readReplayFile(file));
    return undefined;
  } catch (error) {
    return explain(error, `“${file.name}”`);
  }
}

export function GhostFileButton(): VNode {
  const shell = useShell();
  const picker = useRef<HTMLInputElement>(null);
  async function pick(input: HTMLInputElement): Promise<void> {
    const [file] = input.files ?? [];
    // Or picking the same file again would be no change.
    input.value = '';
    const problem = file && (await openFile(shell, file));
    if (problem) shell.notify(problem);
  }
  return (
    <span class="not-for-pads">
      <Button tone="teal" icon="ghost" onClick={() => picker.current?.click()}>
        Race a file
      </Button>
      <input ref={picker} type="file" hidden aria-label="Ghost file" onChange={(event) => pick(event.currentTarget)} />
    </span>
  );
}
