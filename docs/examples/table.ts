/** A host, you and some bots in one page, each over a bad network in memory. The page's two menus set the address. */
import { ConditionedLink, hostGame, joinGame, MODELS, namedLink, seededRandom } from 'marble-netcode';
import type { GameClient, GameDefinition, Input, JoinOptions, Model, Schema, View } from 'marble-netcode';

const LINKS = ['internet', 'lan', 'wifi', 'harsh', 'tcp', 'stalls'] as const;
export const COLOURS = ['#ffc93c', '#3d8bff', '#35d07f', '#c77dff'];

function menu<T extends string>(name: string, choices: readonly T[], fallback: T): T {
  const address = new URL(location.href);
  const chosen = choices.find((choice) => choice === address.searchParams.get(name)) ?? fallback;
  const select = document.querySelector<HTMLSelectElement>(`select[name=${name}]`)!;
  select.append(...choices.map((choice) => new Option(choice, choice, false, choice === chosen)));
  select.onchange = () => {
    address.searchParams.set(name, select.value);
    location.assign(address);
  };
  return chosen;
}

export function sitDown<S extends Schema>(
  game: GameDefinition<S>,
  {
    model,
    bots,
    bot,
    you,
  }: { model: Model; bots: number; bot(view: View<S>): Partial<Input<S>>; you: Omit<JoinOptions<S>, 'connection'> },
): GameClient<S> {
  const host = hostGame(game, { model: menu('model', MODELS, model) });
  const linkName = menu('link', LINKS, 'internet');
  const clients: GameClient<S>[] = [];
  const join = (options: Omit<JoinOptions<S>, 'connection'>): GameClient<S> => {
    const link = new ConditionedLink(namedLink(linkName, clients.length + 1), seededRandom(clients.length), () =>
      performance.now(),
    );
    host.accept(link.server);
    return clients[clients.push(joinGame(game, { ...options, connection: link.client })) - 1];
  };
  const yours = join(you);
  setInterval(() => {
    if (yours.seat !== undefined && clients.length <= bots) {
      const client: GameClient<S> = join({
        input: () => ((view) => view && bot(view))(client.view(performance.now())),
      });
    }
    host.tick(performance.now());
    for (const client of clients) client.update(performance.now());
  }, 4);
  return yours;
}

const held = new Set<string>();
addEventListener('keydown', (event) => {
  if (event.target instanceof HTMLSelectElement) return;
  if (/^(Arrow|Space)/.test(event.code)) event.preventDefault();
  held.add(event.code);
});
addEventListener('keyup', ({ code }) => held.delete(code));
addEventListener('blur', () => held.clear());

export const isHeld = (...codes: string[]): boolean => codes.some((code) => held.has(code));
export const across = (): number => Number(isHeld('KeyD', 'ArrowRight')) - Number(isHeld('KeyA', 'ArrowLeft'));
export const down = (): number => Number(isHeld('KeyS', 'ArrowDown')) - Number(isHeld('KeyW', 'ArrowUp'));

export function showScores(
  players: readonly { seat: number; record: { score: number } }[],
  client: { seat?: number; stats: { rttMs: number } },
): void {
  const items = players.map(({ seat, record }) => {
    const item = Object.assign(document.createElement('li'), {
      textContent: `${seat === client.seat ? 'You' : `Bot ${seat}`}: ${record.score}`,
    });
    item.style.color = COLOURS[seat];
    return item;
  });
  document.querySelector('#scores')!.replaceChildren(...items);
  document.querySelector('#rtt')!.textContent = `${Math.round(client.stats.rttMs / 10) * 10} ms`;
}
