import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { readTagTerms } from "../../api/tags.ts";
import { IconButton } from "../../components/icon-button.tsx";
import { useErrorToast } from "../../components/toasts.tsx";
import { type Filter, queryOf } from "../../search/filter.ts";
import { ShareDialog } from "./share-dialog.tsx";

export const ShareButton = ({ filter }: { filter: Filter }): ReactNode => {
  const { api } = useLoggedIn();
  const showError = useErrorToast();
  const [sharing, setSharing] = useState<string>();
  const open = () =>
    readTagTerms(api, filter.tag).then((terms) => setSharing(queryOf(filter, terms)), showError);
  return (
    <>
      <IconButton icon="share" title="Share this search" onClick={open}>
        Share
      </IconButton>
      {sharing && <ShareDialog q={sharing} onClose={() => setSharing(undefined)} />}
    </>
  );
};
