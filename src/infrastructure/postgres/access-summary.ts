import { and, eq, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { now } from "#kit/domain";
import type { Pool } from "#kit/postgres";
import type { AccessSummary } from "../../domain/accounts/access-summary.ts";
import { NO_PASSWORD } from "../../domain/accounts/password.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import { logins, personalTokens, users } from "./accounts/tables.ts";
import { invitations } from "./groups/tables.ts";
import { mailAddresses } from "./mail/tables.ts";
import { identities } from "./outside-login/tables.ts";
import { shares } from "./shares/tables.ts";
import { authenticators } from "./two-step/tables.ts";

export const accessSummaryOf = async (db: Pool, id: UserId): Promise<AccessSummary | undefined> => {
  const unexpired = sql`(expires_at is null or expires_at > ${now()})`;
  const count = (table: PgTable, condition?: SQL) =>
    db.$count(table, and(sql`user_id = ${id}`, condition));
  const [summary] = await db
    .select({
      password: sql<boolean>`password_hash <> ${NO_PASSWORD}`,
      logins: count(logins, unexpired),
      personalTokens: count(personalTokens, unexpired),
      identities: count(identities), // #only outside-login
      mailAddress: sql<boolean>`${count(mailAddresses)} > 0`, // #only mail
      secondStep: sql<boolean>`${count(authenticators)} > 0`, // #only two-step
      invitations: count(invitations, unexpired), // #only groups
      // #region tagger
      shares: db.$count(shares, sql`maker_id = ${id} and not suspended and ${unexpired}`),
      // #endregion
    })
    .from(users)
    .where(eq(users.id, id));
  return summary;
};
