// The part of the step that chooses a velocity. See kernels/step/situation.wgsl.
import type { Resource } from "../../gpu/bindings.ts";
import type { Commands } from "../../gpu/commands.ts";
import type { Constants } from "../../gpu/template.ts";
import type { SceneTables } from "../scene.ts";
import type { CrowdSettings } from "../settings.ts";
import type { CrowdState } from "../state.ts";

export interface SteeringContext {
  device: GPUDevice;
  scene: SceneTables;
  state: CrowdState;
  settings: CrowdSettings;
  /** Those that every pass has. */
  constants: Constants;
}

export interface Steering {
  /** They follow solve.wgsl and walls.wgsl in the step's kernel, and supply `steer`. */
  sources: string[];
  /** With `STRANGERS`: how many constraints it adds after those of the linked neighbours. */
  constants: Constants & { STRANGERS: number };
  reads?: Record<string, Resource>;
  /** The passes that find who is near in space, before each step. */
  searchSpace?(commands: Commands, sortedCount: number): void;
}
