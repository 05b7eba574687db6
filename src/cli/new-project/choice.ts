import type { AnyFeature } from "../../wiring/feature.ts";

/** These, and whatever needs them, are Tagger's own. */
const NOT_OFFERED = ["contents", "new-project"];

/** The features that a list such as "a,b" names, with those that they need, in their order. */
export const chooseFeatures = (features: readonly AnyFeature[], list: string): AnyFeature[] => {
  const withNeeds = (name: string): string[] => [
    name,
    ...(features.find((feature) => feature.name === name)?.needs ?? []).flatMap(withNeeds),
  ];
  const offered = features
    .map(({ name }) => name)
    .filter((name) => !withNeeds(name).some((needed) => NOT_OFFERED.includes(needed)));

  const wanted = list.split(/[\s,]+/).filter(Boolean);
  const unknown = wanted.find((name) => !offered.includes(name));
  if (unknown) {
    throw new Error(
      `--with has no feature "${unknown}". It offers ${offered.join(", ") || "none"}`,
    );
  }
  const names = wanted.flatMap(withNeeds);
  return features.filter(({ name }) => names.includes(name));
};
