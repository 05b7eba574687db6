import type { ComponentProps, ReactNode } from "react";
import { Icon, type IconName } from "./icon.tsx";

type Props = Omit<ComponentProps<"button">, "onClick"> & {
  icon: IconName;
  /** The tooltip. It is also the accessible name, unless `aria-label` is given. */
  title: string;
  onClick: () => void;
};

export const IconButton = ({ icon, title, onClick, children, ...rest }: Props): ReactNode => (
  <button
    type="button"
    className="quiet with-icon"
    title={title}
    aria-label={title}
    // A double click's second click is ignored, since the first may have removed this row and moved
    // the next row's button under the pointer.
    onMouseDown={(event) => {
      if (event.detail > 1) event.preventDefault();
    }}
    onClick={({ detail }) => {
      if (detail <= 1) onClick();
    }}
    {...rest}
  >
    <Icon name={icon} />
    {children && <span className="wide-only">{children}</span>}
  </button>
);
