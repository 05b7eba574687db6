import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { useWrite } from "../../api/queries.ts";
import { type Restoring, restore } from "../../api/trash.ts";
import { useErrorToast, useToast } from "../../components/toasts.tsx";
import { countOf } from "../../format.ts";

type Props = ComponentProps<"button"> & { wanted: Restoring };

export const RestoreButton = ({ wanted, ...rest }: Props): ReactNode => {
  const toast = useToast();
  const showError = useErrorToast();
  const write = useWrite(restore);
  const onClick = ({ detail }: MouseEvent) => {
    // Ignores a double click's second click, which may land on the next row's button.
    if (detail > 1 || write.isPending) return;
    write.mutateAsync(wanted).then(
      (count) =>
        toast({
          text: count > 0 ? `Restored ${countOf(count, "item")}.` : "It is no longer in the trash.",
        }),
      showError,
    );
  };
  return <button type="button" onClick={onClick} {...rest} />;
};
