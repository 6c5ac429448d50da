import type { Tab } from './tab';

/** Points by name, as the table shows them. Empty while there is none. */
export const scoreboard = (tab: Tab): Promise<Record<string, number>> =>
  tab.evaluate(() => {
    const table = document.querySelector<HTMLTableElement>('table[aria-label=Scoreboard]');
    return Object.fromEntries(
      [...(table?.rows ?? [])].map(({ cells }) => [cells[0].textContent, Number(cells[1].textContent)]),
    );
  });
