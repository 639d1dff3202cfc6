// Lays out a batch of charts for the first time, and measures their distortion.

var<private> distortion: Distortion;

// The L2 stretch of Sander et al., "Texture Mapping Progressive Meshes": the root mean square of the singular values
// of the map from the chart to the surface.
fn stretchOf(corners: mat3x2f, frame: mat3x2f) -> f32 {
  let map = scaledMap(corners, frame);
  let stretch = sqrt((squared(map[0]) + squared(map[1])) / 2.0) / max(abs(doubleArea(corners)), TINY);
  return min(stretch, exp2(f32(STRETCH_BINS - 1) / BINS_PER_DOUBLING));
}

fn measure(corners: mat3x2f, frame: mat3x2f, isFlipped: bool) {
  if isFlipped {
    distortion.flipped++;
    return;
  }
  let stretch = stretchOf(corners, frame);
  let bin = i32(round(log2(max(stretch, 1.0)) * BINS_PER_DOUBLING));
  distortion.stretchSum += stretch;
  // Most land in bin 0, which the host does not need.
  if bin > 0 { atomicAdd(&histogram[bin], 1u); }
}

fn run(index: u32) {
  let batch = loadBatch();
  if index >= batch.chartCount { return; }
  let face = batch.firstChart + index;
  chart = loadCharts(face);
  let inBatch = chart.firstMember - batch.firstMember;
  layOut(face, inBatch, inBatch + 2u * index);
  storeDistortions(face, distortion);
}
