import type { ComponentProps, ReactNode } from "react";
import { Icon, type IconName } from "./icon.tsx";

type Props = Omit<ComponentProps<"button">, "onClick"> & {
  icon: IconName;
  /** Its tooltip, and its name unless `aria-label` says more. */
  title: string;
  onClick: () => void;
};

export const IconButton = ({ icon, title, onClick, children, ...rest }: Props): ReactNode => (
  <button
    type="button"
    className="quiet with-icon"
    title={title}
    aria-label={title}
    // The second half of a double click may land on the row that has moved up.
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
