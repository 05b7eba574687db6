import type { FailuresOf } from "#kit/domain";
import { type ErrorTable, type HoistedAll, hoistAll, kitErrors } from "#kit/http";
import type { Dependencies } from "../wiring.ts";
import { createQueues, type Queues } from "./queues.ts";
import { accountErrors } from "./routes/accounts/errors.ts";
import { changeErrors } from "./routes/changes/errors.ts";
import { contentErrors } from "./routes/contents/errors.ts";
import { groupErrors } from "./routes/groups/errors.ts";
import { importErrors } from "./routes/import-export/errors.ts";
import { mailErrors } from "./routes/mail/errors.ts";
import { outsideErrors } from "./routes/outside-login/errors.ts";
import { searchErrors } from "./routes/searches/errors.ts";
import { shareErrors } from "./routes/shares/errors.ts";
import { titleErrors } from "./routes/titles/errors.ts";
import { trashErrors } from "./routes/trash/errors.ts";
import { twoStepErrors } from "./routes/two-step/errors.ts";

/** The dependencies as the API sees them: they return plain values, and throw their failures. */
// #region tagger
export type Services = HoistedAll<Dependencies> & { queues: Queues };
// #else export type Services = HoistedAll<Dependencies>;
// #endregion

/** The HTTP status and code of each failure. A failure without a row does not compile. */
export const errorTable: ErrorTable<FailuresOf<Dependencies>> = {
  ...kitErrors,
  ...accountErrors,
  ...groupErrors, // #only groups
  ...twoStepErrors, // #only two-step
  ...mailErrors, // #only mail
  ...outsideErrors, // #only outside-login
  // #region tagger
  ...contentErrors,
  ...changeErrors,
  ...trashErrors,
  ...importErrors,
  ...shareErrors,
  ...searchErrors,
  ...titleErrors,
  // #endregion
};

export const servicesFrom = (dependencies: Dependencies): Services => ({
  ...hoistAll(dependencies, errorTable),
  queues: createQueues(), // #only tagger
});
