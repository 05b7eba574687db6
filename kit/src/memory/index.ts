export { inRange, removeWhere, rowsOf } from "./tables.ts";
