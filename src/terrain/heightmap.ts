// From `mesh.heightmap` to a mesh and to the grid that it follows, both scaled.
import type { Vec3 } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { withoutUnusedVertices } from "../mesh/weld.ts";
import type { Refuse } from "../scenario/finding.ts";
import type { HeightmapSettings, MeshSettings } from "../scenario/schema/mesh.ts";
import { formatNumber } from "../wording.ts";
import { decodeImage, decodePixels } from "./image.ts";
import { DEFAULT_TRIANGLES, MOST_TERRAIN_TRIANGLES } from "./limits.ts";
import { rangeOf, readRaster } from "./raster.ts";
import { EXACT, triangulate, type Triangulation } from "./triangulate.ts";
import type { Raster, Terrain } from "./types.ts";

type Settings = MeshSettings & HeightmapSettings;

/** The default tolerance, as a share of the rise from the lowest pixel to the highest. */
const TOLERANCE_PER_RELIEF = 0.001;

export async function heightmapSource(
  settings: Settings,
  read: (name: string) => Uint8Array,
  refuse: Refuse,
  mostTriangles = MOST_TERRAIN_TRIANGLES,
): Promise<{ mesh: Mesh; factors: Vec3; terrain: Terrain }> {
  const { up, size, scale, layers } = settings;
  // Only the viewer shows these, and a broken one should not come to light after a long run.
  for (const { texture, alpha } of layers ?? []) {
    if (texture !== undefined) decodePixels(read(texture), texture);
    if (alpha !== undefined) decodeImage(read(alpha), alpha);
  }
  const raster = await readRaster(settings, read, refuse), { width, height, heights } = raster;
  const [across, down] = spacingOf(raster, settings, refuse), [low, high] = rangeOf(heights);
  const fit = size === undefined ? 1 : size / Math.max(across * (width - 1), down * (height - 1), high - low);
  const factors: Vec3 = scale ?? [fit, fit, fit], rise = factors[up === "y" ? 1 : 2];
  for (let i = 0; i < heights.length; i++) heights[i] *= rise;

  const wanted = settings.tolerance ?? rise * Math.max(TOLERANCE_PER_RELIEF * (high - low), raster.level ?? 0);
  const enough = settings.tolerance === undefined ? Math.min(DEFAULT_TRIANGLES, mostTriangles) : mostTriangles;
  const triangulation = triangulate(raster, wanted, enough, mostTriangles), { error, triangles } = triangulation;
  const holes = [settings.mask === undefined ? "heightmap" : "mask"];
  const tooMany = `more than ${formatNumber(mostTriangles)} triangles`;
  if (error === Infinity) refuse(holes, `the rims of the holes take ${tooMany}`, "Fill the smallest holes.");
  if (triangles.length === 0) {
    refuse(holes, "the heightmap is all holes", "Holes are pixels without data, transparent, or black in the `mask`.");
  }
  if (settings.tolerance !== undefined && error > Math.max(wanted, EXACT)) {
    const hint = `That many come within ${Number(error.toPrecision(3))} m. Ask for well above that, or crop the map.`;
    refuse(["tolerance"], `a \`tolerance\` of ${wanted} m takes ${tooMany}`, hint);
  }
  const spacing: Terrain["spacing"] = [across * factors[0], down * factors[up === "y" ? 2 : 1]];
  const terrain = { width, height, heights, spacing, tolerance: Math.max(wanted, error), ...layers && { layers } };
  return { mesh: { ...meshOf(triangulation, terrain, up), warnings: raster.warnings }, factors, terrain };
}

function spacingOf({ width, height, spacing }: Raster, { extent }: Settings, refuse: Refuse): [number, number] {
  if (extent) return [extent[0] / (width - 1), extent[1] / (height - 1)];
  return spacing ?? refuse(
    ["heightmap"],
    "the heightmap does not say how large it is, so it needs `extent`",
    `Give its width and depth in metres. At one for each pixel, that is \`extent: [${width - 1}, ${height - 1}]\`.`,
  );
}

function meshOf(
  { pixels, triangles }: Triangulation,
  { width, height, heights, spacing }: Terrain,
  up: "y" | "z",
): Mesh {
  const positions = new Float64Array(pixels.length / 2 * 3);
  for (let vertex = 0; vertex < pixels.length / 2; vertex++) {
    const column = pixels[2 * vertex], row = pixels[2 * vertex + 1];
    const x = column * spacing[0], level = heights[row * width + column];
    positions.set(up === "y" ? [x, level, row * spacing[1]] : [x, (height - 1 - row) * spacing[1], level], 3 * vertex);
  }
  return withoutUnusedVertices({ positions, triangles });
}
