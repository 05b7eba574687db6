import { type ReactNode, useEffect, useState } from "react";
import { flushSync } from "react-dom";
import { useLoggedIn } from "../api/context.ts";
import { IconButton } from "../components/icon-button.tsx";
import { useKey } from "../components/use-key.ts";
import { subscribeToUrl } from "../location.ts";
import { type Filter, isFiltered } from "../search/filter.ts";
import { SearchBox } from "../search/search-box.tsx";
import { Sidebar } from "../sidebar/sidebar.tsx";
import { Results } from "./results.tsx";
import { useResults } from "./use-results.ts";

const focusOn = (selector: string) => document.querySelector<HTMLElement>(selector)?.focus();

/** The main page. On a phone, the sidebar and the empty editor are each behind a button. */
export const Library = ({ filter }: { filter: Filter }): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const found = useResults(filter);
  const [isWriting, setWriting] = useState(false);
  const [isBrowsing, setBrowsing] = useState(false);
  useEffect(() => subscribeToUrl(() => setBrowsing(false)), []);
  const isEmpty = found.contents.data?.total === 0 && !isFiltered(filter);

  const write = () => {
    flushSync(() => setWriting(true));
    focusOn("#results .editor textarea");
  };
  const browse = () => {
    flushSync(() => setBrowsing(true));
    focusOn(".sidebar");
  };
  useKey("n", write);

  return (
    <div className="library" data-browsing={isBrowsing} data-writing={isWriting || isEmpty}>
      <h1 className="visually-hidden">Library</h1>
      <Sidebar filter={found.shown} />
      <div className="search-row">
        <SearchBox filter={filter} fault={found.fault} />
        <IconButton
          icon="filter"
          title="Views and tags"
          aria-expanded={isBrowsing}
          onClick={isBrowsing ? () => setBrowsing(false) : browse}
        />
        {canWrite && (
          <IconButton
            icon="add"
            title="New item"
            aria-expanded={isWriting}
            onClick={isWriting ? () => setWriting(false) : write}
          />
        )}
      </div>
      <Results filter={filter} found={found} />
    </div>
  );
};
