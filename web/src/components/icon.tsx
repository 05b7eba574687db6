import type { ReactNode } from "react";

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  add: "M10 4v12M4 10h12",
  archive: "M2.5 4h15v3.5h-15zM4 7.5V16h12V7.5M8 11h4",
  unarchive: "M2.5 4h15v3.5h-15zM4 7.5V16h12V7.5M10 14v-4M8 11.8l2-2 2 2",
  read: "M4 10.5l4 4 8-9",
  unread: "M5.5 3h9v14L10 13.5 5.5 17z",
  edit: "M3.5 16.5l.8-3.6 9.2-9.2 2.8 2.8-9.2 9.2zM11.5 5.7l2.8 2.8",
  delete: "M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5L5.8 17h8.4L15 5.5",
  duplicates: "M7 7h10v10H7zM4.5 13H3V3h10v1.5",
  everything: "M3 4h14v12H3zM3 11h4l1 2h4l1-2h4",
  tag: "M3 3h6.5l7.5 7.5-6.5 6.5L3 9.5zM6.5 6.5h.01",
  filter: "M3 5.5h14M6 10h8M8.5 14.5h3",
  search: "M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0M12.7 12.7L17 17",
  help: "M17.5 10a7.5 7.5 0 1 1-15 0 7.5 7.5 0 0 1 15 0M8 8a2 2 0 1 1 3 1.7c-.7.4-1 .8-1 1.5M10 13.7h.01",
  pin: "M7 3h6M8 3v5l-3 4h10l-3-4V3M10 12v5",
  share: "M10 12V3M7 6l3-3 3 3M6.5 9H4v8h12V9h-2.5",
  compact: "M3.5 5h.01M7 5h10M3.5 10h.01M7 10h10M3.5 15h.01M7 15h10",
  keys: "M2 5h16v10H2zM5.5 8.5h.01M8.5 8.5h.01M11.5 8.5h.01M14.5 8.5h.01M7 12h6",
  menu: "M3 5.5h14M3 10h14M3 14.5h14",
  down: "M6 8l4 4 4-4",
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }): ReactNode => (
  <svg className="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
);
