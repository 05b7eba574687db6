import { useWindowVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Span } from "./listing.ts";
import { useScrollRestoration } from "./use-scroll-restoration.ts";

const READ_AHEAD = 30;

type Props<Item> = {
  label: string;
  items: Item[];
  /** Whether the list has been fetched to its end. */
  isComplete: boolean;
  /** Whether the items belong to the previous filter, and are shown until the new ones arrive. */
  isOutdated: boolean;
  /** Called with the indexes of the items that are in view or nearly so. */
  onSpanChange: (span: Span) => void;
  children: (item: Item, index: number) => ReactNode;
};

/** Renders only the items near the viewport, so that the list stays smooth at any length. */
export const EndlessList = <Item extends { id: string }>({
  label,
  items,
  isComplete,
  isOutdated,
  onSpanChange,
  children,
}: Props<Item>): ReactNode => {
  const list = useRef<HTMLUListElement>(null);
  const [top, setTop] = useState(0);
  useLayoutEffect(() => setTop(list.current?.offsetTop ?? 0));

  const virtualizer = useWindowVirtualizer({
    count: items.length,
    getItemKey: useCallback((index: number) => items[index]?.id ?? index, [items]),
    estimateSize: () => 80,
    overscan: 8,
    scrollMargin: top,
  });
  const rows = virtualizer.getVirtualItems();
  const awaitedRow = useScrollRestoration(virtualizer, isComplete);
  const first = (rows[0]?.index ?? 0) - READ_AHEAD;
  const last = Math.max(rows.at(-1)?.index ?? 0, awaitedRow) + READ_AHEAD;

  useEffect(() => onSpanChange({ first, last }), [onSpanChange, first, last]);

  return (
    <ul
      ref={list}
      className="endless"
      aria-label={label}
      inert={isOutdated}
      style={{ height: virtualizer.getTotalSize() }}
    >
      {rows.map(({ key, index, start }) => (
        <li
          key={key}
          ref={virtualizer.measureElement}
          data-index={index}
          style={{ top: start - top }}
        >
          {items[index] && children(items[index], index)}
        </li>
      ))}
    </ul>
  );
};
