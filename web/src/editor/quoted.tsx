import type { ReactNode } from "react";

type Props = { tags: string[]; children: ReactNode };

/** Shows a message and its tags verbatim, without Markdown or folding. */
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
