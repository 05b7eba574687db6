import type { ReactNode } from "react";
import { addressesIn } from "../../../src/domain/links/addresses.ts";
import { Highlighted } from "./highlighted.tsx";

const MOST_LINKS = 2000;
const LONGEST_LABEL = 200;

type Props = { href: string; children: ReactNode };

export const OutsideLink = ({ href, children }: Props): ReactNode => (
  <a href={href} title={href} target="_blank" rel="noopener noreferrer">
    {children}
  </a>
);

const labelOf = (address: string) => {
  const characters = [...address];
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL).join("")}…`
    : address;
};

/** Text in which http and https URLs, and nothing else, are links. */
export const Linkified = ({ text }: { text: string }): ReactNode => {
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { index, address } of addressesIn(text)) {
    parts.push(
      <Highlighted key={`before ${index}`} text={text.slice(done, index)} />,
      <OutsideLink key={index} href={address}>
        <Highlighted text={labelOf(address)} />
      </OutsideLink>,
    );
    done = index + address.length;
    if (parts.length >= 2 * MOST_LINKS) break;
  }
  return [...parts, <Highlighted key="rest" text={text.slice(done)} />];
};
