import { type ReactNode, useEffect, useRef, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { OWN_LIBRARY } from "../../api/library.ts";
import { Link } from "../../components/link.tsx";
import { librariesWith } from "../../library/draft-store.ts";
import { isUnsaved } from "../../library/drafts.ts";
import { usePlace } from "../../location.ts";
import { ROLES, useGroups } from "./groups.ts";

export const Switcher = (): ReactNode => {
  const { library, me } = useLoggedIn();
  const { view } = usePlace();
  const { data: groups, refetch } = useGroups();
  const menu = useRef<HTMLDetailsElement>(null);
  const [withDrafts, setWithDrafts] = useState<string[]>([]);
  const libraries = [OWN_LIBRARY, ...(groups ?? [])];
  // Nothing else leads to the drafts in a group that the user is no longer in.
  const former = groups ? withDrafts.filter((id) => !libraries.some((one) => one.id === id)) : [];

  const onToggle = () => {
    if (!menu.current?.open) return;
    setWithDrafts(librariesWith(me.id, isUnsaved));
    void refetch();
  };

  useEffect(() => {
    const close = (event: MouseEvent | KeyboardEvent) => {
      const { current } = menu;
      const summary = current?.querySelector("summary");
      if (!current?.open || !summary) return;
      if ("key" in event ? event.key !== "Escape" : event.composedPath().includes(summary)) return;
      if (current.contains(document.activeElement)) summary.focus();
      current.open = false;
    };
    const stop = new AbortController();
    addEventListener("click", close, { signal: stop.signal });
    addEventListener("keydown", close, { signal: stop.signal });
    return () => stop.abort();
  }, []);

  return (
    <details className="switcher" ref={menu} onToggle={onToggle}>
      <summary title={library.name}>
        <span className="unseen">Library: </span>
        <bdi>{library.name}</bdi>
      </summary>
      <ul className="card" aria-label="Libraries">
        {libraries.map((one) => (
          <li key={one.id}>
            <Link to={{ view, library: one.id }} aria-current={one.id === library.id}>
              <bdi>{one.name}</bdi> {"role" in one && <small>{ROLES[one.role]}</small>}
            </Link>
          </li>
        ))}
        {former.map((id) => (
          <li key={id}>
            <Link to={{ library: id }} aria-current={id === library.id}>
              A former group <small>Drafts</small>
            </Link>
          </li>
        ))}
      </ul>
    </details>
  );
};
