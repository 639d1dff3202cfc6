// The methods of avoidance, by name. Each lists the WGSL that gives the step its `steer`.
import customSteer from "../../../kernels/steering/custom.wgsl?raw" with { type: "text" };
import clearance from "../../../kernels/steering/clearance.wgsl?raw" with { type: "text" };
import deadlock from "../../../kernels/steering/deadlock.wgsl?raw" with { type: "text" };
import preferred from "../../../kernels/steering/preferred.wgsl?raw" with { type: "text" };
import givingWay from "../../../kernels/steering/giving-way.wgsl?raw" with { type: "text" };
import gridSteer from "../../../kernels/steering/grid.wgsl?raw" with { type: "text" };
import orcaConstraint from "../../../kernels/steering/orca-constraint.wgsl?raw" with { type: "text" };
import orcaSteer from "../../../kernels/steering/orca.wgsl?raw" with { type: "text" };
import type { Constants } from "../../gpu/template.ts";
import { FITTED } from "../../scenario/fitted.ts";
import { Limits } from "../layouts.ts";
import { customSource } from "./custom/source.ts";
import { withPrefix } from "./custom/tokens.ts";
import { createSpaceSearch } from "./space.ts";
import type { Steering, SteeringContext } from "./steering.ts";

/** For `grid`: the length of the path that an agent tests, in its radii. */
const PROBE_RADII = 2;
/** For `spatial`: the agents heeded who are near in space but not along the surface. */
const STRANGERS = 6;
/** Seconds before two strangers who meet head-on would touch. The cost of the search grows with its square. */
const NOTICE = 0.5;

/** As many as can stand round an agent. */
const CLOSE_NEIGHBOURS = 6;

function layerConstants({ settings: { links } }: SteeringContext, hasPedestrians: boolean): Constants {
  const close = Math.min(links, CLOSE_NEIGHBOURS);
  return { ...FITTED, CLOSE_LINKS: close, MANNER_LINKS: hasPedestrians ? links : close };
}

/** With the method `none`, this avoids only the walls. */
function orca(context: SteeringContext): Steering {
  const { hasPedestrians, topSpeed, step, avoidance: { method, spatial, giveWay } } = context.settings;
  const gap = 2 * topSpeed * Math.max(NOTICE, 2 * step);
  return {
    sources: [clearance, deadlock, preferred, givingWay, orcaConstraint, orcaSteer],
    constants: {
      STRANGERS: spatial ? STRANGERS : 0,
      PEDESTRIANS: hasPedestrians && method === "orca",
      GIVES_WAY: giveWay && method === "orca",
      ...layerConstants(context, hasPedestrians),
    },
    ...spatial && createSpaceSearch(context, { count: STRANGERS, gap, strangersOnly: true }),
  };
}

function grid(context: SteeringContext): Steering {
  const { largestRadius, topSpeed, step, avoidance: { neighbours: count, giveWay } } = context.settings;
  const gap = Math.max(PROBE_RADII * largestRadius, 2 * topSpeed * step);
  return {
    sources: [clearance, deadlock, preferred, givingWay, gridSteer],
    constants: {
      STRANGERS: 0,
      NEARBY: count,
      PROBE_RADII,
      PEDESTRIANS: false,
      GIVES_WAY: giveWay,
      ...layerConstants(context, false),
    },
    ...createSpaceSearch(context, { count, gap, strangersOnly: false }),
  };
}

/** The user's file has to have passed custom/check.ts. */
function custom({ settings, state }: SteeringContext): Steering {
  const { prelude, code } = customSource(settings);
  state.methodLimits.invalidVelocities = Limits.INVALID_VELOCITIES;
  return {
    sources: [withPrefix(prelude + code, "user_"), customSteer],
    constants: { STRANGERS: 0 },
  };
}

const METHODS = { orca, none: orca, grid, custom };

export const createSteering = (context: SteeringContext): Steering =>
  METHODS[context.settings.avoidance.method](context);
