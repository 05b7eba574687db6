const CARD = ".endless article";

const cards = () => [...document.querySelectorAll<HTMLElement>(CARD)];

export const focusedCard = (): HTMLElement | undefined =>
  cards().find((card) => card.contains(document.activeElement));

const isInView = (card: HTMLElement) => {
  const { top, bottom } = card.getBoundingClientRect();
  return bottom > Number.parseFloat(getComputedStyle(card).scrollMarginTop) && top < innerHeight;
};

/** Moves to the next or previous card, or to the first in view if none in view has the focus. */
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

/** Leaves a field for a place where the list's keys work. */
export const focusResults = (): void =>
  document.getElementById("results")?.focus({ preventScroll: true });

/** For when the focused element is about to go: its card's neighbour takes over, or the list. */
export const passFocusOn = (): void => {
  const all = cards();
  const current = focusedCard();
  const neighbour = current && (all[all.indexOf(current) + 1] ?? all[all.indexOf(current) - 1]);
  if (neighbour) neighbour.focus({ preventScroll: true });
  else focusResults();
};
