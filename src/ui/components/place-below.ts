const MARGIN = 8;

/** Puts a popover under its button, inside the window. */
export function placeBelow(opener: HTMLElement, popover: HTMLElement): void {
  const { left, bottom } = opener.getBoundingClientRect();
  popover.style.inset = `${bottom + MARGIN / 2}px auto auto 0`;
  popover.style.maxHeight = `${innerHeight - bottom - 2 * MARGIN}px`;
  const rightmost = document.documentElement.clientWidth - popover.offsetWidth - MARGIN;
  popover.style.left = `${Math.max(MARGIN, Math.min(left, rightmost))}px`;
}
