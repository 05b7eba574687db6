import { filledTextSchema } from "#kit/domain";
import type { Profile } from "../../domain/outside-login/provider.ts";
import type { ProviderConfig } from "./settings.ts";

export type Fields = Record<string, unknown>;

const subjectSchema = filledTextSchema(255);
const USUAL_NAMES = ["preferred_username", "login", "username", "name"];

/** What a provider's subjects are unique within. A trailing slash makes no difference. */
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

const wishIn = (fields: Fields, name: string): string => {
  const value = valueAt(fields, name);
  return typeof value === "string" ? value.trim() : "";
};

export const lacksName = (fields: Fields, { name_field }: ProviderConfig): boolean =>
  !wishIn(fields, name_field ?? "preferred_username");

/** The names of the required claims that neither equal nor hold their value. */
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
  // A larger number has been rounded, perhaps to somebody else's.
  const subject = subjectSchema.safeParse(Number.isSafeInteger(id) ? String(id) : id);
  if (!subject.success) throw new Error(`The provider's answer has no usable "${idField}"`);
  const wishes = config.name_field
    ? [wishIn(fields, config.name_field)]
    : // Others see the username, so it shouldn't give the whole address away.
      [...USUAL_NAMES.map((name) => wishIn(fields, name)), wishIn(fields, "email").split("@")[0]];
  return { subject: subject.data, name: wishes.find(Boolean) ?? "" };
};
