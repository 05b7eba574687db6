import { type ReactNode, useState } from "react";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { type TagCount, useTags, useWrite } from "../api/queries.ts";
import { FormDialog } from "../components/dialog.tsx";
import { Field } from "../components/form.tsx";
import { Link } from "../components/link.tsx";
import { ListEnd } from "../components/states.tsx";
import { useToast } from "../components/toasts.tsx";
import { countOf, hasTag } from "../format.ts";

type DialogProps = { tag: TagCount; onClose: () => void };

const RenameDialog = ({ tag, onClose }: DialogProps) => {
  const [to, setTo] = useState(tag.name);
  const known = useTags({ prefix: to, limit: 8 }).data?.items ?? [];
  const others = known.map(({ name }) => name).filter((name) => name !== tag.name);
  const merges = hasTag(others, to.trim());
  const toast = useToast();
  const rename = useWrite(async (api) => {
    const { affected } = await bodyOf(api.v1.tags.rename.$post({ json: { from: tag.name, to } }));
    toast({ text: `Changed ${countOf(affected, "content")}.` });
  });
  return (
    <FormDialog
      title={`Rename “${tag.name}”`}
      action={merges ? "Merge" : "Rename"}
      onSubmit={() => rename.mutateAsync()}
      onClose={onClose}
    >
      <Field
        label="New name"
        list="known-tags"
        autoComplete="off"
        value={to}
        onChange={({ target }) => setTo(target.value)}
      />
      <datalist id="known-tags">
        {others.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <p className="hint">
        {merges
          ? "That tag exists. The two become one, for good."
          : "The name of another tag merges the two."}
      </p>
    </FormDialog>
  );
};

const RemoveDialog = ({ tag: { name, count }, onClose }: DialogProps) => {
  const remove = useWrite((api) => api.v1.tags.$delete({ query: { name: name.trim() } }));
  return (
    <FormDialog
      title={`Remove “${name}”?`}
      action="Remove"
      isDangerous
      onSubmit={() => remove.mutateAsync()}
      onClose={onClose}
    >
      <p>The tag comes off {countOf(count, "content")}. The contents themselves stay.</p>
    </FormDialog>
  );
};

export const TagsPage = (): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const [prefix, setPrefix] = useState("");
  const [renaming, setRenaming] = useState<TagCount>();
  const [removing, setRemoving] = useState<TagCount>();
  const tags = useTags({ prefix, limit: 100 });
  return (
    <div className="page">
      <h1>Tags</h1>
      <section className="card panel">
        <input
          type="search"
          aria-label="Find a tag"
          placeholder="Find a tag"
          value={prefix}
          onChange={({ target }) => setPrefix(target.value)}
        />
        <ul className="rows">
          {tags.data?.items.map((tag) => (
            <li key={tag.name}>
              <span>
                <Link to={{ tag: [tag.name] }}>
                  <bdi>{tag.name}</bdi>
                </Link>
                <small>{countOf(tag.count, "content")}</small>
              </span>
              {canWrite && (
                <>
                  <button
                    type="button"
                    className="quiet"
                    aria-label={`Rename ${tag.name}`}
                    onClick={() => setRenaming(tag)}
                  >
                    Rename
                  </button>
                  <button
                    type="button"
                    className="quiet"
                    aria-label={`Remove ${tag.name}`}
                    onClick={() => setRemoving(tag)}
                  >
                    Remove
                  </button>
                </>
              )}
            </li>
          ))}
        </ul>
        <ListEnd
          list={tags}
          empty={prefix ? "No tag starts with that." : "Your tags will be listed here."}
        />
      </section>
      {canWrite && renaming && (
        <RenameDialog tag={renaming} onClose={() => setRenaming(undefined)} />
      )}
      {canWrite && removing && (
        <RemoveDialog tag={removing} onClose={() => setRemoving(undefined)} />
      )}
    </div>
  );
};
