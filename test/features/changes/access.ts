import { reading } from "../../support/access.ts";

export default { watchChanges: [reading(200)] };
