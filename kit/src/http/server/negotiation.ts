/** How much an Accept or Accept-Encoding header wants a thing, by its names from exact to wild. */
export const qualityOf = (header: string | undefined, ...names: string[]): number => {
  const offers = (header ?? "").toLowerCase().replace(/\s/g, "").split(",");
  const [offer] = names.flatMap((name) => offers.filter((one) => one.split(";")[0] === name));
  return offer === undefined ? 0 : Number(/;q=([\d.]+)/.exec(offer)?.[1] ?? 1) || 0;
};

/** An answer's own Vary replaces the standard one, so it repeats that. */
export const varyOn = (header: string): { Vary: string } => ({ Vary: `Origin, ${header}` });
