import { type ReactNode, useState } from "react";
import { type Filter, useTags } from "../api/queries.ts";
import { Link } from "../components/link.tsx";
import { ListEnd } from "../components/states.tsx";
import { formatNumber, hasTag } from "../format.ts";

/** The filter with a tag added, or taken off if it has it. */
export const toggled = ({ tag, q }: Filter, name: string): Filter => ({
  tag: hasTag(tag, name) ? tag.filter((other) => !hasTag([name], other)) : [...tag, name],
  q,
});

/** The tags of the contents that match, so that each pick narrows what is left. */
export const TagList = ({ filter }: { filter: Filter }): ReactNode => {
  const [prefix, setPrefix] = useState("");
  const tags = useTags({ ...filter, prefix, limit: 30 });
  return (
    <nav className="tag-list" aria-label="Filter by tag">
      <a className="skip" href="#results">
        Skip the tags
      </a>
      <input
        type="search"
        aria-label="Find a tag"
        placeholder="Find a tag"
        autoCapitalize="none"
        value={prefix}
        onChange={({ target }) => setPrefix(target.value)}
      />
      {tags.data?.items.map(({ name, count }) => (
        <Link
          key={name}
          to={toggled(filter, name)}
          title={name}
          aria-current={hasTag(filter.tag, name)}
        >
          <bdi>{name}</bdi> <span className="count">{formatNumber(count)}</span>
        </Link>
      ))}
      <ListEnd list={tags} empty="No tags here." />
    </nav>
  );
};
