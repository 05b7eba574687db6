import type { ReactNode } from "react";
import { Icon } from "../components/icon.tsx";
import { Popover } from "../components/popover.tsx";

export const SyntaxHelp = (): ReactNode => (
  <Popover className="syntax" title="How to search" label={<Icon name="help" />}>
    <dl>
      <dt>word "a phrase"</dt>
      <dd>In the text, the address or a tag, with or without accents</dd>
      <dt>#rust #"to read" #lang/*</dt>
      <dd>A tag, or the start of one</dd>
      <dt>a or b, -a, ( … )</dt>
      <dd>Either, not, and grouping</dd>
      <dt>after:2024-01-31</dt>
      <dd>Added since that day. Also before:</dd>
      <dt>is:link is:untagged</dt>
      <dd>With a link; without tags</dd>
    </dl>
  </Popover>
);
