// A short run with a known answer, to try an adapter.
import type { Adapter } from "../host/types.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { createScenario } from "../scenario/create.ts";
import { openRun } from "../simulation/run.ts";
import { rounded } from "../wording.ts";

export interface Trial {
  adapter: string;
  /** What went wrong, if anything did. */
  fault: string | null;
  /** Agents times steps, in a second. */
  speed: number | null;
  /** Those that a run depends on. */
  limits: Record<string, number>;
}

const RADIUS = 40, SECONDS = 4, SPEED = 1.5, CROWD = 4000;
/** In metres. The sphere's facets lie about a centimetre within it. */
const TOLERANCE = 0.05;
const LIMITS = [
  "maxSampledTexturesPerShaderStage",
  "maxStorageTexturesPerShaderStage",
  "maxStorageBuffersPerShaderStage",
  "maxTextureArrayLayers",
] as const;

/** A scout walks alone from the north pole along a meridian, while a crowd presses towards the south pole. */
const SCENARIO = {
  duration: SECONDS,
  record: { every: SECONDS },
  mesh: { shape: "sphere", radius: RADIUS, detail: 5 },
  agents: [
    {
      name: "scout",
      speed: SPEED,
      spawn: { positions: [[0, RADIUS, 0]] },
      goal: { at: [0, RADIUS, RADIUS], radius: 1 },
    },
    {
      name: "crowd",
      count: CROWD,
      spawn: { box: [[-RADIUS, -RADIUS, -RADIUS], [RADIUS, -15, RADIUS]] },
      goal: { at: [0, -RADIUS, 0], radius: 1 },
      onArrival: "stay",
    },
  ],
};

export async function tryAdapter(adapter: Adapter): Promise<Trial> {
  const known = {
    adapter: `${adapter.name} (${adapter.kind})`,
    limits: Object.fromEntries(LIMITS.map((key) => [key, adapter.handle.limits[key]])),
  };
  try {
    await using run = await openRun(await createScenario(SCENARIO), {}, { isStepped: true, adapter });
    await run.advance(SECONDS);
    const angle = SPEED * SECONDS / RADIUS, [scout] = run.sim.agents(undefined, "scout");
    const miss = scout ? distance(scout.at as Vec3, [0, RADIUS * Math.cos(angle), RADIUS * Math.sin(angle)]) : Infinity;
    const { overlapShare, speedRatio, timing } = await run.finish();
    const faults = [
      !(miss < TOLERANCE) && `a lone agent ended ${rounded(miss)} m from where it should be`,
      !(overlapShare < 0.01) && `agents overlapped for a share of ${overlapShare} of the time`,
      !(speedRatio > 0.3) && `the crowd kept only ${speedRatio} of its speed`,
    ].filter(Boolean);
    return { ...known, fault: faults.join(", and ") || null, speed: Math.round(1000 * (CROWD + 1) / timing.stepMs) };
  } catch (error) {
    return { ...known, fault: (error as Error).message, speed: null };
  }
}
