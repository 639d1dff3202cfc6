import type { Path } from "../../scenario/types.ts";

/** Throws an error about the setting at `path`, which starts inside the scenario's `mesh`. */
export type Refuse = (path: Path, message: string, hint?: string) => never;
