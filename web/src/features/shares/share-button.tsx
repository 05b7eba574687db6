import { type ReactNode, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { readTagTerms } from "../../api/tags.ts";
import { IconButton } from "../../components/icon-button.tsx";
import { useToast } from "../../components/toasts.tsx";
import { type Filter, queryOf } from "../../search/filter.ts";
import { ShareDialog } from "./share-dialog.tsx";

export const ShareButton = ({ filter }: { filter: Filter }): ReactNode => {
  const { api } = useLoggedIn();
  const toast = useToast();
  const [sharing, setSharing] = useState<string>();
  const open = () =>
    readTagTerms(api, filter.tag).then(
      (terms) => setSharing(queryOf(filter, terms)),
      (error: Error) => toast({ text: error.message }),
    );
  return (
    <>
      <IconButton icon="share" title="Share this search" onClick={open}>
        Share
      </IconButton>
      {sharing && <ShareDialog q={sharing} onClose={() => setSharing(undefined)} />}
    </>
  );
};
