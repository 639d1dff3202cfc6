import type { ShapeSettings } from "../../scenario/schema/mesh.ts";
import type { Path } from "../../scenario/types.ts";
import type { Mesh } from "../mesh.ts";

/** Throws an error about the setting at `path`, which starts inside the scenario's `mesh`. */
export type Refuse = (path: Path, message: string, hint?: string) => never;

export function generateShape(settings: ShapeSettings, refuse: Refuse): Mesh {
  return refuse(["shape"], `the shape "${settings.shape}" is not available`);
}
