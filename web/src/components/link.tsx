import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { goTo, hrefOf, type Place } from "../location.ts";

type Props = Omit<ComponentProps<"a">, "href" | "onClick"> & { to: Partial<Place> };

/** A real link, so that it can be copied or opened in a new tab. */
export const Link = ({ to, ...rest }: Props): ReactNode => {
  const follow = (event: MouseEvent) => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    goTo(to);
  };
  return <a href={hrefOf(to)} onClick={follow} {...rest} />;
};
