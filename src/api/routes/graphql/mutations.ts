import { idParameter } from "#kit/http";
import { newContent } from "../../../domain/contents/content.ts";
import { patching, unconditional } from "../../../domain/contents/content-edit.ts";
import {
  changesSchema,
  draftSchema,
  PUBLISH_HELP,
  renameSchema,
} from "../contents/content-schemas.ts";
import { preconditionFrom } from "../contents/etag.ts";
import type { Builder } from "./builder.ts";
import { parsed } from "./input.ts";

const byId = idParameter<"Content">();
const required = true;

export const addMutations = (builder: Builder): void => {
  const NewContent = builder.inputType("NewContent", {
    fields: (t) => ({ message: t.string({ required }), tags: t.stringList() }),
  });
  const ContentPatch = builder.inputType("ContentPatch", {
    fields: (t) => ({ message: t.string(), tags: t.stringList() }),
  });

  builder.mutationType({
    fields: (t) => ({
      createContent: t.field({
        type: "Content",
        args: { input: t.arg({ type: NewContent, required }), group: t.arg.id() },
        resolve: (_, { input, group }, { write, committed }, { path }) =>
          write(group, async ({ contents, groupId }) => {
            const content = newContent(parsed(draftSchema, input));
            await contents.add(content);
            committed.set(path.key, content.id);
            return { ...content, groupId };
          }),
      }),

      updateContent: t.field({
        type: "Content",
        args: {
          id: t.arg.id({ required }),
          patch: t.arg({ type: ContentPatch, required }),
          ifMatch: t.arg.string({ description: "Go ahead only if this is the `etag`." }),
          group: t.arg.id(),
        },
        resolve: (_, { id, patch, ifMatch, group }, { write, committed }, { path }) =>
          write(group, async ({ contents, groupId }) => {
            const precondition = preconditionFrom({ "If-Match": ifMatch ?? undefined });
            const content = await contents.save(
              parsed(byId, { id }).id,
              patching(parsed(changesSchema, patch), precondition),
            );
            committed.set(path.key, content.id);
            return { ...content, groupId };
          }),
      }),

      deleteContent: t.id({
        args: { id: t.arg.id({ required }), group: t.arg.id() },
        resolve: (_, args, { write, committed }, { path }) =>
          write(args.group, async ({ contents }) => {
            const { id } = parsed(byId, args);
            await contents.remove(id, unconditional);
            committed.set(path.key, id);
            return id;
          }),
      }),

      renameTag: t.int({
        description: "Renames a tag, or merges it into another. Gives how many contents changed.",
        args: {
          from: t.arg.string({ required }),
          to: t.arg.string({ required }),
          publish: t.arg.boolean({ description: PUBLISH_HELP }),
          group: t.arg.id(),
        },
        resolve: (_, { from, to, publish, group }, { write, committed }, { path }) =>
          write(group, async ({ contents }) => {
            const count = await contents.changeTag(
              parsed(renameSchema, { from, to, publish: publish ?? false }),
            );
            committed.set(path.key, count);
            return count;
          }),
      }),
    }),
  });
};
