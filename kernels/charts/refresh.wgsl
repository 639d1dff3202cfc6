// Unfolds the listed charts again: lines 11 to 13 of the algorithm of Berndt et al.

fn run(index: u32) {
  let batch = loadBatch();
  if index >= batch.count || batch.first + index >= loadListCounts(LISTED).value { return; }
  let face = loadListed(batch.first + index).value;
  chart = loadPlans(face);
  layOut(face, index * batch.stride);
  storeCharts(face, chart);
}
