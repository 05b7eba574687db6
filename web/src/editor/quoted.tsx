import type { ReactNode } from "react";

type Props = { tags: string[]; children: ReactNode };

/** A text as it was typed, whole, with its tags. */
export const Quoted = ({ tags, children }: Props): ReactNode => (
  <div className="quoted">
    <blockquote dir="auto">{children}</blockquote>
    {tags.length > 0 && (
      <div className="chips">
        {tags.map((tag) => (
          <bdi key={tag} className="chip">
            {tag}
          </bdi>
        ))}
      </div>
    )}
  </div>
);
