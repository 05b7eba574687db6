import { filledTextSchema } from "#kit/domain";
import type { Profile } from "../../domain/outside-login/provider.ts";
import type { ProviderConfig } from "./settings.ts";

export type Fields = Record<string, unknown>;

const subjectSchema = filledTextSchema(255);
const USUAL_NAMES = ["preferred_username", "login", "username", "name"];

/**
 * The namespace of a provider's subjects: its issuer without a trailing slash or, for plain OAuth
 * 2, its user info URL and id field.
 */
export const issuerOf = ({
  issuer,
  userinfo_url = "",
  id_field = "id",
}: Partial<ProviderConfig>): string =>
  issuer
    ? new URL(issuer).href.replace(/\/+$/, "")
    : `${new URL(userinfo_url).origin}${new URL(userinfo_url).pathname}#${id_field}`;

const isTable = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** A name with dots, such as `realm_access.roles`, is a path, unless a field has that very name. */
const valueAt = (fields: Fields, name: string): unknown =>
  Object.hasOwn(fields, name)
    ? fields[name]
    : name.split(".").reduce<unknown>((at, key) => (isTable(at) ? at[key] : undefined), fields);

const textAt = (fields: Fields, name: string): string => {
  const value = valueAt(fields, name);
  return typeof value === "string" ? value.trim() : "";
};

export const lacksName = (fields: Fields, { name_field }: ProviderConfig): boolean =>
  !textAt(fields, name_field ?? "preferred_username");

/** The names of the required claims that neither equal the wanted value nor list it. */
export const unmetClaims = (fields: Fields, { require = {} }: ProviderConfig): string[] =>
  Object.entries(require).flatMap(([name, wanted]) => {
    // Some providers send `true` as text.
    const matches = (held: unknown) =>
      held !== undefined && typeof held !== "object" && String(held) === String(wanted);
    return [valueAt(fields, name)].flat().some(matches) ? [] : [name];
  });

export const profileFrom = (fields: Fields, config: ProviderConfig): Profile => {
  const idField = config.issuer ? "sub" : (config.id_field ?? "id");
  const id = valueAt(fields, idField);
  // JSON.parse rounds an unsafe integer, perhaps to someone else's id, so such an id is refused.
  const subject = subjectSchema.safeParse(Number.isSafeInteger(id) ? String(id) : id);
  if (!subject.success) throw new Error(`The provider's answer has no usable "${idField}"`);
  // Others can see a username, so it takes only the part of a mail address before the @.
  const [mailName] = textAt(fields, "email").split("@");
  const names = config.name_field
    ? [textAt(fields, config.name_field)]
    : [...USUAL_NAMES.map((name) => textAt(fields, name)), mailName];
  return { subject: subject.data, name: names.find(Boolean) ?? "" };
};
