const CARD = ".endless article";

const cards = () => [...document.querySelectorAll<HTMLElement>(CARD)];

export const focusedCard = (): HTMLElement | undefined =>
  cards().find((card) => card.contains(document.activeElement));

const isInView = (card: HTMLElement) => {
  const { top, bottom } = card.getBoundingClientRect();
  return bottom > Number.parseFloat(getComputedStyle(card).scrollMarginTop) && top < innerHeight;
};

/**
 * Focuses the next or previous card. If no visible card has the focus, focuses the first visible.
 */
export const stepFocus = (step: 1 | -1): void => {
  const all = cards();
  const current = focusedCard();
  const target =
    current && isInView(current)
      ? all[all.indexOf(current) + step]
      : (all.find(isInView) ?? all[0]);
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: "nearest" });
};

/** Moves the focus out of a field and onto the results, where the keyboard shortcuts work. */
export const focusResults = (): void =>
  document.getElementById("results")?.focus({ preventScroll: true });

/**
 * Call this before the focused element is removed. The focus moves to the neighbouring card, or
 * else to the results.
 */
export const passFocusOn = (): void => {
  const all = cards();
  const current = focusedCard();
  const neighbour = current && (all[all.indexOf(current) + 1] ?? all[all.indexOf(current) - 1]);
  if (neighbour) neighbour.focus({ preventScroll: true });
  else focusResults();
};
