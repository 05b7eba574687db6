import { writing } from "../../support/access.ts";

/** For each operation: the status for each kind of caller, and a valid request. Titles are off. */
export default {
  previewLink: [writing(409), () => ({ search: "?url=https://a.example/" })],
};
