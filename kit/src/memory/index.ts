export { inRange, removeWhere, rowsOf } from "./maps.ts";
export { type MemoryTable, type MemoryTables, memoryTables } from "./tables.ts";
export {
  type MemoryTransactions,
  memoryTransactions,
  onRollback,
  UndoableMap,
} from "./transaction.ts";
