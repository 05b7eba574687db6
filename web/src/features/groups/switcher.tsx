import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { OWN_LIBRARY } from "../../api/library.ts";
import { Icon } from "../../components/icon.tsx";
import { Link } from "../../components/link.tsx";
import { Popover } from "../../components/popover.tsx";
import { librariesWith } from "../../editor/draft-store.ts";
import { isUnsaved } from "../../editor/drafts.ts";
import { usePlace } from "../../location.ts";
import { ROLES, useGroups } from "./groups.ts";

export const Switcher = (): ReactNode => {
  const { library, me } = useLoggedIn();
  const { view } = usePlace();
  const { data: groups, refetch } = useGroups();
  const [withDrafts, setWithDrafts] = useState<string[]>([]);
  const libraries = [OWN_LIBRARY, ...(groups ?? [])];
  // A group that the user has left is listed while it has drafts, which are otherwise unreachable.
  const former = groups ? withDrafts.filter((id) => !libraries.some((one) => one.id === id)) : [];

  const onOpen = () => {
    setWithDrafts(librariesWith(me.id, isUnsaved));
    void refetch();
  };

  const label = (
    <>
      <bdi>{library.name}</bdi>
      <Icon name="down" />
    </>
  );
  return (
    <Popover className="switcher" title={`Library: ${library.name}`} label={label} onOpen={onOpen}>
      <ul aria-label="Libraries">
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
    </Popover>
  );
};
