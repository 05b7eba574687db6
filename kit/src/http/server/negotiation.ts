/**
 * The q-value, from 0 to 1, that an Accept or Accept-Encoding header gives to a format. Pass the
 * format's names from the exact one to the wildcard, since the first that is listed counts.
 */
export const qualityOf = (header: string | undefined, ...names: string[]): number => {
  const offers = (header ?? "").toLowerCase().replace(/\s/g, "").split(",");
  const [offer] = names.flatMap((name) => offers.filter((one) => one.split(";")[0] === name));
  return offer === undefined ? 0 : Number(/;q=([\d.]+)/.exec(offer)?.[1] ?? 1) || 0;
};

/** An answer's own Vary header replaces the standard `Vary: Origin`, so it must repeat Origin. */
export const varyOn = (header: string): { Vary: string } => ({ Vary: `Origin, ${header}` });
