import type { ComponentType, ReactNode } from "react";
import type { Slice } from "./slice.ts";

const found = Object.entries(
  import.meta.glob<Slice>("./features/*/index.ts", { eager: true, import: "slice" }),
);

export const slices: Slice[] = found.map(([, slice]) => slice);

/** What every slice puts into one slot, in the order of their names. */
export const fillSlot = <Props extends object>(
  slotOf: (slice: Slice) => ComponentType<Props> | undefined,
  props: Props,
): ReactNode =>
  found.map(([path, slice]) => {
    const Part = slotOf(slice);
    return Part && <Part key={path} {...props} />;
  });
