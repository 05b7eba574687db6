import { z } from "@hono/zod-openapi";
import { tagKeyOf } from "../domain/tag.ts";
import { isBlank, type Key, textSchema } from "../domain/text.ts";

export const uuidSchema: z.ZodType<string> = z
  .guid()
  .meta({ example: "01936b1e-7c3a-7d52-9f41-5be0c1a2d3e4" });

/**
 * A repeatable `tag` parameter, as keys. It arrives as a string when given once. No limit on length
 * applies, because adopted tags may be longer than new ones.
 */
export const tagParameter: z.ZodType<Key[], string | string[] | undefined> = z
  .union([textSchema, z.array(textSchema)])
  .optional()
  .transform((given = []) =>
    [given]
      .flat()
      .filter((name) => !isBlank(name))
      .map(tagKeyOf),
  )
  .openapi({
    type: "array",
    items: { type: "string" },
    description: "A tag that every content must have, in any letter case. Repeat it for more.",
  });
