import type { ComponentType, ReactNode } from "react";
import type { Feature } from "./feature.ts";

const found = Object.entries(
  import.meta.glob<Feature>("./features/*/index.ts", { eager: true, import: "feature" }),
);

export const features: Feature[] = found.map(([, feature]) => feature);

/** What every feature puts into one slot, in the order of their names. */
export const fillSlot = <Props extends object>(
  slotOf: (feature: Feature) => ComponentType<Props> | undefined,
  props: Props,
): ReactNode =>
  found.map(([path, feature]) => {
    const Part = slotOf(feature);
    return Part && <Part key={path} {...props} />;
  });
