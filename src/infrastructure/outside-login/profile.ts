import { filledTextSchema } from "#kit/domain";
import type { Profile } from "../../domain/outside-login/provider.ts";
import type { ProviderConfig } from "./settings.ts";

type Fields = Record<string, unknown>;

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

export const wishIn = (fields: Fields, name: string): string => {
  const value = fields[name];
  return typeof value === "string" ? value.trim() : "";
};

export const profileFrom = (fields: Fields, idField: string, nameField?: string): Profile => {
  const id = fields[idField];
  // A larger number has been rounded, perhaps to somebody else's.
  const subject = subjectSchema.safeParse(Number.isSafeInteger(id) ? String(id) : id);
  if (!subject.success) throw new Error(`The provider's answer has no usable "${idField}"`);
  const wishes = (nameField ? [nameField] : USUAL_NAMES).map((name) => wishIn(fields, name));
  return { subject: subject.data, name: wishes.find(Boolean) ?? "" };
};
