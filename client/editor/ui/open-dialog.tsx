/** All the ways to begin: afresh, from a copy, from the library or from a file. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import type { ArenaDoc, Theme } from '../../../shared/game/arenas/file/doc';
import { plainText } from '../../../shared/game/arenas/file/fields';
import { LIMITS } from '../../../shared/game/arenas/file/limits';
import { titleOf } from '../../../shared/game/arenas/titles';
import { type ArenaId, arenasFor, type Mode } from '../../../shared/game/setup';
import { library, type LibraryEntry } from '../../arenas/library';
import { type OpenedArena, shippedArenas } from '../../arenas/shipped';
import { ModeChoice } from '../../ui/room/match-settings';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import type { Editor } from '../editor';
import { filesOf, MODEL_ACCEPT } from '../import';
import { newArena, newCourse, nothing } from '../model/beginnings';
import { Swatch } from './arena-panel';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

async function builtIn(id: ArenaId, mode: Mode): Promise<ArenaDoc> {
  const copier = await import('../../../shared/game/arenas/file/copy').catch((cause: unknown) => {
    throw new Error('That arena could not be loaded. Reload the page to try again.', { cause });
  });
  return copier.docOf(id, mode);
}

function Tile({ theme, name, note, onClick }: { theme: Theme; name: string; note?: string; onClick(): void }): VNode {
  return (
    <button type="button" class="arena-tile" onClick={onClick}>
      <Swatch theme={theme} />
      <span class="grow">
        <b class="name">{name}</b>
        {note && <small>{note}</small>}
      </span>
    </button>
  );
}

function Copies({ editor }: { editor: Editor }): VNode {
  const [mode, setMode] = useState<Mode>('hunt');
  const [shipped, setShipped] = useState<OpenedArena[]>([]);
  useEffect(() => void shippedArenas().then(setShipped), []);
  const copy = (original: ArenaDoc | Promise<ArenaDoc>): Promise<void> =>
    editor.attempt(async () => {
      const doc = await original;
      if (await editor.filing.begin({ ...doc, name: plainText(`My ${doc.name}`, LIMITS.name) }))
        editor.pickedMode.set(mode);
    });
  return (
    <section class="well stack" aria-label="Start from a copy">
      <h3>Start from a copy</h3>
      <ModeChoice value={mode} onChange={setMode} />
      <div class="arena-tiles">
        {arenasFor(mode).map((id) => (
          <Tile
            key={id}
            theme={id}
            name={(mode === 'race' ? COURSE_TITLES[id] : titleOf(id)).name}
            onClick={() => copy(builtIn(id, mode))}
          />
        ))}
        {shipped
          .filter(({ card }) => card.modes.includes(mode))
          .map(({ card, doc }) => (
            <Tile key={card.hash} theme={doc.theme} name={doc.name} onClick={() => copy(doc)} />
          ))}
      </div>
    </section>
  );
}

function Yours({ editor, onClose }: { editor: Editor; onClose(): void }): VNode {
  const { filing } = editor;
  const [entries, setEntries] = useState<LibraryEntry[] | Error>();
  const [doomed, setDoomed] = useState<string>();
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const load = (): void => void library.list().then(setEntries, setEntries);
    load();
    return library.watch(load);
  }, []);
  const open = (id: string): Promise<void> => editor.attempt(async () => (await filing.openEntry(id)) && onClose());
  return (
    <section class="well stack" aria-label="Your arenas">
      <h3>Your arenas</h3>
      {entries instanceof Error && <p class="error">{entries.message}</p>}
      {Array.isArray(entries) && entries.length === 0 && <p class="empty">What you build is kept here.</p>}
      <ul class="stack own-arenas">
        {(Array.isArray(entries) ? entries : []).map(({ id, name, theme, savedAtMs }) => (
          <li key={id} class="row">
            <Tile
              theme={theme}
              name={name}
              note={id === filing.id.value ? 'Open now' : WHEN.format(savedAtMs)}
              onClick={() => open(id)}
            />
            {doomed === id ? (
              <Button tone="coral" size="small" onClick={() => void editor.attempt(() => library.delete(id))}>
                Delete it
              </Button>
            ) : (
              <Button size="small" icon="bin" label={`Delete ${name}`} onClick={() => setDoomed(id)} />
            )}
          </li>
        ))}
      </ul>
      <Button icon="folder" onClick={() => picker.current?.click()}>
        Open a file
      </Button>
      <small>An .arena file or a glTF model. You can also drop one on the page.</small>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        aria-label="Arena or model"
        // A phone greys out every file whose ending it does not know.
        accept={matchMedia('(pointer: coarse)').matches ? undefined : `.arena,.json,${MODEL_ACCEPT}`}
        onChange={({ currentTarget: { files } }) => files?.length && editor.openFiles(filesOf(files))}
      />
    </section>
  );
}

export function OpenDialog({ editor, onClose }: { editor: Editor; onClose(): void }): VNode {
  const begin = (doc: ArenaDoc): void => void editor.attempt(() => editor.filing.begin(doc));
  return (
    <Dialog title="Build" width="wide" onClose={onClose}>
      <div class="row even beginnings">
        <Button tone="sunny" size="large" icon="hunt" autofocus onClick={() => begin(newArena())}>
          New arena
        </Button>
        <Button tone="teal" size="large" icon="race" onClick={() => begin(newCourse())}>
          New course
        </Button>
        <Button size="large" icon="plus" onClick={() => begin(nothing())}>
          Empty sky
        </Button>
      </div>
      <div class="columns">
        <Copies editor={editor} />
        <Yours editor={editor} onClose={onClose} />
      </div>
    </Dialog>
  );
}
