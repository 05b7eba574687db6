export const formatNumber = (number: number): string => number.toLocaleString("en");

export const countOf = (number: number, noun: string): string =>
  `${formatNumber(number)} ${noun}${number === 1 ? "" : "s"}`;

const dayFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const formatDay = (instant: string): string => dayFormat.format(new Date(instant));

export const formatTime = (instant: string): string => timeFormat.format(new Date(instant));

/** Near enough to the server's keys to keep a tag from being offered twice. */
export const hasTag = (tags: string[], name: string): boolean => {
  const keyOf = (text: string) => text.normalize().toLowerCase();
  return tags.some((tag) => keyOf(tag) === keyOf(name));
};

/** The instant so many days from now, or none if that is not a number of days. */
export const inDays = (days: number): string | undefined =>
  days ? new Date(Date.now() + days * 86_400_000).toISOString() : undefined;
