import { CellrouteError } from "@cellroute/db";

export const usageError = (reason: string) => new CellrouteError("invalid-option", reason);
