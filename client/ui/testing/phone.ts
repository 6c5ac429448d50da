/** What a phone needs of a screen, measured in the page. These run in any engine. */

/** The fields that an iPhone would zoom in on, with how many there are in all. */
export function measureFields() {
  const fields = [...document.querySelectorAll('input, select, textarea')].filter(
    (field) => !field.matches('[type=radio], [type=checkbox], [type=range], [type=file]'),
  );
  const small = fields.filter((field) => parseFloat(getComputedStyle(field).fontSize) < 16);
  return { count: fields.length, small: small.map((field) => field.outerHTML.slice(0, 100)) };
}

/** The parts of the HUD that lie over the player's marble, which the chase camera keeps at 61% of the height. */
export function coveringTheMarble() {
  const [x, y, radius] = [innerWidth / 2, 0.61 * innerHeight, 0.05 * innerHeight];
  const parts = '.hud > :not(.announcer, .hud-foot), .announcer > *, .hud-foot > *, .notice';
  return [...document.querySelectorAll<HTMLElement>(parts)].flatMap((part) => {
    // As it is once it has popped in.
    for (const animation of part.getAnimations()) animation.cancel();
    const { left, right, top, bottom } = part.getBoundingClientRect();
    const gap = Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0));
    return gap < radius ? [part.className] : [];
  });
}
