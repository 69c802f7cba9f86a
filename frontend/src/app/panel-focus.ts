/** Moves the focus from panel to panel, as Tab alone takes over a hundred presses to cross the window. */

/** Each panel, and the controls to land on in it, the best first. */
const PANELS: readonly (readonly [label: string, ...landings: string[]])[] = [
  ['Transport', '[aria-label="Play"]'],
  ['Library', '[aria-label="Patterns"]'],
  ['Timeline'],
  ['Editor', '[aria-label="Steps"]', '[aria-label$=" strip"][tabindex="0"]', 'button'],
  ['Kit', '[aria-label^="Hear "][tabindex="0"]', 'button'],
];

const isShown = (element: HTMLElement): boolean => getComputedStyle(element).visibility === 'visible';

export function focusPanel(step: 1 | -1): void {
  const shown = PANELS.flatMap(([label, ...landings]) => {
    const panel = document.querySelector<HTMLElement>(`:is(aside, section)[aria-label="${label}"]`);
    return panel && isShown(panel) ? [{ label, panel, landings }] : [];
  });
  const focused = shown.findIndex(({ panel }) => panel.contains(document.activeElement));
  // With the focus nowhere, the keys are the timeline's.
  const present = focused >= 0 ? focused : shown.findIndex(({ label }) => label === 'Timeline');
  const next = shown.at((present + step) % shown.length);
  if (!next) return;
  const landing = next.landings.map((it) => next.panel.querySelector<HTMLElement>(it)).find(Boolean);
  (landing ?? next.panel).focus({ preventScroll: true });
  const glow = { outline: '2px solid var(--accent)', outlineOffset: '-2px' };
  next.panel.animate([glow, { ...glow, outline: '2px solid transparent' }], {
    duration: 900,
    easing: 'ease-in',
  });
}
