// Where the crowd was, over the whole run. It holds one chunk at a time, so its memory follows the surface alone.
import { InputError } from "../../../src/errors.ts";
import { largest } from "../../../src/math/arrays.ts";
import { boundsOf, subtract } from "../../../src/math/vector.ts";
import type { Mesh } from "../../../src/mesh/mesh.ts";
import { edgeLength, faceCount } from "../../../src/mesh/surface.ts";
import { createCarriers } from "../../../src/recording/carriers.ts";
import type { Recording } from "../../../src/recording/reader.ts";
import { AgentState, type Frame, QUANTUM } from "../../../src/recording/types.ts";
import { createPoses } from "../../data/poses.ts";
import { findWeights } from "../weights.ts";
import { createLattice, deposit, type Lattice, type SurfaceMap } from "./lattice.ts";
import { smoothDensity } from "./smoothing.ts";

export interface DensityMap extends SurfaceMap {
  /** Agents to the square metre, that only the densest hundredth of the trodden nodes exceed. */
  high: number;
  /** Frames that were left out because their chunks are damaged. */
  lostFrames: number;
}

/** Nodes beyond the three that each face has anyway. A large surface gets a coarser grain to stay within them. */
const NODE_BUDGET = 400_000;
const MOST_DIVISIONS = 128;
/** Along the surface's longest side, so that the number of any cell in space is exact in a double. */
const MOST_CELLS = 1e5;
/** Nodes that are looked at for the top of the scale. */
const SCALE_SAMPLE = 20_000;

function chooseGrain(mesh: Mesh, finest: number): { lattice: Lattice; cell: number } {
  const [low, high] = boundsOf(mesh.positions);
  const longest = new Float64Array(faceCount(mesh)).map((_, face) =>
    Math.max(edgeLength(mesh, 3 * face), edgeLength(mesh, 3 * face + 1), edgeLength(mesh, 3 * face + 2))
  );
  for (let cell = Math.max(finest || 0, QUANTUM, largest(subtract(high, low)) / MOST_CELLS);; cell *= 1.25) {
    const divisions = Uint8Array.from(longest, (edge) => Math.min(Math.ceil(edge / cell) || 1, MOST_DIVISIONS));
    const nodes = divisions.reduce((sum, n) => sum + (n + 1) * (n + 2) / 2 - 3, 0);
    if (nodes <= NODE_BUDGET) return { lattice: createLattice(divisions), cell };
  }
}

export function createDensityTally(mesh: Mesh, reader: Recording) {
  const { header: { origin, agents }, chunks } = reader, { positions, triangles } = mesh;
  const meanRadius = agents.radius.reduce((sum, radius) => sum + radius, 0) / agents.radius.length;
  const { lattice, cell } = chooseGrain(mesh, 2 * meanRadius), visits = new Float64Array(lattice.firstNode.at(-1)!);
  const point = new Float64Array(3), weights = new Float64Array(2), poses = createPoses(reader.header);
  const carriers = createCarriers(reader.header);
  let chunksDone = 0, frameCount = 0, density: Float32Array | undefined;

  function addFrame(frame: Frame): void {
    const { state, face, x, y, z } = frame;
    for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
      const first = 3 * face[agentIndex];
      if (state[agentIndex] === AgentState.absent || first < 0 || first >= triangles.length) continue;
      if (state[agentIndex] === AgentState.airborne) continue;
      if (poses) {
        deposit(lattice, visits, ...poses.spotOf(frame, agentIndex));
        continue;
      }
      point[0] = origin[0] + QUANTUM * x[agentIndex];
      point[1] = origin[1] + QUANTUM * y[agentIndex];
      point[2] = origin[2] + QUANTUM * z[agentIndex];
      if (carriers) point.set(carriers.feetAt(frame, agentIndex, 0).map((part, axis) => origin[axis] + part));
      findWeights(positions, triangles[first], triangles[first + 1], triangles[first + 2], point, weights);
      deposit(lattice, visits, face[agentIndex], weights[0], weights[1]);
    }
    frameCount++;
  }

  return {
    /** Counts the next chunk, and gives the share of the run that has been counted. */
    async addChunk(): Promise<number> {
      if (chunksDone === chunks.length) return 1;
      const chunk = chunksDone;
      const frames = await reader.readChunk(chunk).catch((error) => {
        if (error instanceof InputError) return [];
        throw error;
      });
      // Another call may have counted this chunk while it was being read.
      if (chunk === chunksDone) {
        frames.forEach(addFrame);
        chunksDone++;
      }
      return chunksDone / chunks.length;
    },

    /** Once every chunk has been counted. */
    map(): DensityMap {
      density ??= smoothDensity(mesh, lattice, visits, cell).map((sum) => sum / Math.max(frameCount, 1));
      const trodden = density.filter((value) => value > 0), stride = Math.ceil(trodden.length / SCALE_SAMPLE);
      const sample = trodden.filter((_, i) => i % stride === 0).sort();
      const high = sample[Math.floor(0.99 * sample.length)] ?? 0;
      // A copy, because the buffers of an answer are moved to the page.
      return structuredClone({ ...lattice, values: density, high, lostFrames: reader.frameCount - frameCount });
    },
  };
}
