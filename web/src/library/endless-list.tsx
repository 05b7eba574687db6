import { useWindowVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useCallback, useEffect, useLayoutEffect, useRef, useState } from "react";

const READ_AHEAD = 30;

type Props<Item> = {
  label: string;
  items: Item[];
  /** Given while there is more to read. */
  readMore?: () => unknown;
  children: (item: Item, index: number) => ReactNode;
};

/** Renders only the items near the viewport, so that the list stays smooth at any length. */
export const EndlessList = <Item extends { id: string }>({
  label,
  items,
  readMore,
  children,
}: Props<Item>): ReactNode => {
  const list = useRef<HTMLUListElement>(null);
  const [top, setTop] = useState(0);
  useLayoutEffect(() => setTop(list.current?.offsetTop ?? 0));

  const virtualizer = useWindowVirtualizer({
    count: items.length,
    getItemKey: useCallback((index: number) => items[index]?.id ?? index, [items]),
    estimateSize: () => 96,
    overscan: 8,
    scrollMargin: top,
  });
  const rows = virtualizer.getVirtualItems();
  const isNearEnd = (rows.at(-1)?.index ?? 0) >= items.length - READ_AHEAD;

  useEffect(() => {
    if (isNearEnd) readMore?.();
  }, [isNearEnd, readMore]);

  return (
    <ul
      ref={list}
      className="endless"
      aria-label={label}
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
