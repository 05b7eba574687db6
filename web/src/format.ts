export const formatNumber = (number: number): string => number.toLocaleString("en");

export const countOf = (number: number, noun: string): string =>
  `${formatNumber(number)} ${noun}${number === 1 ? "" : "s"}`;

const dayFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const formatDay = (instant: string): string => dayFormat.format(new Date(instant));

export const formatTime = (instant: string): string => timeFormat.format(new Date(instant));

const UNITS = ["bytes", "KB", "MB", "GB"];

export const formatBytes = (bytes: number): string => {
  const power = UNITS.findLastIndex((_, n) => n === 0 || bytes >= 1024 ** n);
  const amount = (bytes / 1024 ** power).toLocaleString("en", { maximumFractionDigits: 1 });
  return `${amount} ${UNITS[power]}`;
};

/** The time that many days from now, as an ISO string. Returns undefined for 0 and NaN. */
export const inDays = (days: number): string | undefined =>
  days ? new Date(Date.now() + days * 86_400_000).toISOString() : undefined;
