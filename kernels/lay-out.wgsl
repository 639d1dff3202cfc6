// Lays one chart flat, stores where each member and each wall lies in it, and measures the distortion. The method
// supplies `flatten`, then `cornersInChart` and `packLinear` for each member.

var<private> chart: Chart;
// The middle of the central face, in quanta from `origin`.
var<private> origin: vec3i;
var<private> centre: vec3f;
// Where this chart's records start in the scratch space of its batch.
var<private> firstHinge: u32;
var<private> firstPoint: u32;

// A member's corners in its own frame.
fn memberFrame(member: u32) -> mat3x2f {
  let shape = loadShapes(loadMembers(chart.firstMember + member).face);
  return frameOf(shape.base, shape.apex);
}

// The linear map that takes one triangle to another, times the signed double area of the first.
fn scaledMap(source: mat3x2f, image: mat3x2f) -> mat2x2f {
  let a = source[1] - source[0];
  let b = source[2] - source[0];
  return mat2x2f(image[1] - image[0], image[2] - image[0]) * mat2x2f(b.y, -a.y, -b.x, a.x);
}

fn doubleArea(corners: mat3x2f) -> f32 {
  return det(corners[1] - corners[0], corners[2] - corners[0]);
}

fn centroid(corners: mat3x2f) -> vec2f {
  return (corners[0] + corners[1] + corners[2]) / 3.0;
}

// The L2 stretch of Sander et al., "Texture Mapping Progressive Meshes": the root mean square of the singular values
// of the map from the chart to the surface.
fn stretchOf(corners: mat3x2f, frame: mat3x2f) -> f32 {
  let map = scaledMap(corners, frame);
  let stretch = sqrt((squared(map[0]) + squared(map[1])) / 2.0) / max(abs(doubleArea(corners)), TINY);
  return min(stretch, exp2(f32(STRETCH_BINS - 1) / BINS_PER_DOUBLING));
}

fn run(index: u32) {
  let batch = loadBatch();
  if index >= batch.chartCount { return; }
  chart = loadCharts(batch.firstChart + index);
  firstHinge = chart.firstMember - batch.firstMember;
  firstPoint = firstHinge + 2u * index;
  origin = originOf(batch.firstChart + index);
  centre = centroidFrom(origin, batch.firstChart + index);
  flatten();

  var distortion = Distortion();
  var wall = chart.firstWall;
  for (var member = 0u; member < chart.memberCount; member++) {
    let hinge = loadHinges(firstHinge + member);
    let mirrored = hinge.mirrored == 1u;
    let frame = memberFrame(member);
    let corners = cornersInChart(member, hinge);
    storePlacements(chart.firstMember + member, Placement(centroid(corners) / chart.span, packLinear(frame, corners, mirrored)));

    for (var sides = hinge.walls; sides != 0u; sides &= sides - 1u) {
      let side = firstTrailingBit(sides);
      let start = pick(corners, side);
      let end = pick(corners, (side + 1u) % 3u);
      storeWalls(wall, Wall(select(start, end, mirrored), select(end, start, mirrored)));
      wall++;
    }

    if member > 0u && (doubleArea(corners) > 0.0) == mirrored {
      distortion.flipped++;
    } else {
      let stretch = stretchOf(corners, frame);
      let bin = i32(round(log2(max(stretch, 1.0)) * BINS_PER_DOUBLING));
      distortion.stretchSum += stretch;
      // Most land in bin 0, which the host does not need.
      if bin > 0 { atomicAdd(&histogram[bin], 1u); }
    }
  }
  storeDistortions(batch.firstChart + index, distortion);
}
