import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import { isAddress, parseAddress } from "../../../domain/links/addresses.ts";
import { linkKeyOf, siteKeyOf } from "../../../domain/links/link-key.ts";

/** People leave out the scheme, as a browser's address bar does. */
const withDefaultScheme = (text: string): string =>
  isAddress(text.replaceAll(" ", "%20")) ? text : `https://${text}`;

type KeyParameter = z.ZodOptional<z.ZodType<string, string>>;

export const urlParameter: KeyParameter = textSchema
  .transform((text) => withDefaultScheme(text.trim()))
  .refine((address) => parseAddress(address) || isAddress(address), "must be an address")
  .transform(linkKeyOf)
  .optional()
  .openapi({
    type: "string",
    description:
      "Only the contents with this link, whatever its `http` or `https`, `www.`, last slash or tracking parameters.",
  });

export const siteParameter: KeyParameter = textSchema
  .transform((text) => siteKeyOf(withDefaultScheme(text.trim().replace(/^\*?\./, ""))))
  .pipe(z.string("must be a host, such as example.org"))
  .optional()
  .openapi({
    type: "string",
    description: "Only the contents whose link is on this host or below it.",
  });
