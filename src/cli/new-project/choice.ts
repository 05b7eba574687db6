/** The features that `--with` offers. All others exist only in Tagger. */
export const OFFERED: readonly string[] = ["groups", "mail", "outside-login", "two-step"];

/** The features that a list such as "a,b" names. */
export const chooseFeatures = (list: string): string[] => {
  const wanted = list.split(/[\s,]+/).filter(Boolean);
  const unknown = wanted.find((name) => !OFFERED.includes(name));
  if (unknown) {
    throw new Error(`--with has no feature "${unknown}". It offers ${OFFERED.join(", ")}`);
  }
  return OFFERED.filter((name) => wanted.includes(name));
};
