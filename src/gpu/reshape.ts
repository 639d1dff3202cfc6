// Moves a surface's vertices on the GPU, and measures its faces again.
import reshape from "../../kernels/reshape.wgsl?raw" with { type: "text" };
import world from "../../kernels/common/world.wgsl?raw" with { type: "text" };
import type { Vec3 } from "../math/vector.ts";
import type { Commands } from "./commands.ts";
import { createKernel } from "./kernel.ts";
import { Word } from "./layout.ts";
import { packVertices, type SurfaceTables, Vertex } from "./surface.ts";
import { Table } from "./table.ts";

/** Submits the commands so far, since they need the old vertices. */
export type Reshaper = (commands: Commands, positions: Float64Array) => void;

/** The movers, by vertex and by face, are 0 for those that never move. */
export function createReshaper(
  device: GPUDevice,
  surface: SurfaceTables,
  origin: Vec3,
  vertexMovers: Uint32Array,
  faceMovers: Uint32Array,
): Reshaper {
  const { shapes, corners, vertices, quantum } = surface;
  const movingFaces = Table.from(
    device,
    Word,
    Uint32Array.from(faceMovers.keys()).filter((face) => faceMovers[face] !== 0),
  );
  const first = vertexMovers.findIndex(Boolean), end = vertexMovers.findLastIndex(Boolean) + 1;
  const words = new Uint32Array((end - first) * Vertex.stride);
  const kernel = createKernel(device, {
    name: "reshape",
    sources: [world, reshape],
    constants: { QUANTUM: quantum, MOVING_FACES: movingFaces.length },
    reads: { vertices, corners, movingFaces },
    writes: { shapes },
  });
  return (commands, positions) => {
    commands.submit();
    vertices.upload(packVertices(positions.subarray(3 * first, 3 * end), origin, quantum, words), first);
    commands.run(kernel, movingFaces.length);
  };
}
