// Sorting, pass 4 of 4: moves each agent to its new sorted index, gives it the anchor of the face that it stands on,
// and adds its tallies to its totals. Within a bin, agents are in the order of their ids, so that every run breaks ties
// alike.

fn bankTallies(status: ptr<function, Status>, agentIndex: u32) {
  var totals = loadTotals(agentIndex);
  totals.steps += (*status).steps;
  totals.speed += f32((*status).speedTally) / TALLY_ONE;
  totals.deviation += f32((*status).deviationTally) / TALLY_ONE;
  totals.neighbours += (*status).neighbourTally;
  storeTotals(agentIndex, totals);
  if (*status).overlapTally > 0u { atomicAdd(&overlaps[agentIndex % OVERLAP_COUNTERS], (*status).overlapTally); }
  (*status).steps = 0u;
  (*status).speedTally = 0u;
  (*status).deviationTally = 0u;
  (*status).neighbourTally = 0u;
  (*status).overlapTally = 0u;
}

// llvmpipe ends a loop after 65,535 rounds, so a bin that is longer than this stays in the order of its offsets.
const MOST_RANKED = 60000u;

fn newSortedIndex(face: u32, agentIndex: u32, binOffset: u32) -> u32 {
  let bin = loadBins(face);
  var count = bin.count;
  if count == FULL_BIN { count = loadLargeCounts(face).value; }
  var rank = 0u;
  var index = 0u;
  loop {
    rank += u32(loadBinAgents(bin.first + index).value < agentIndex);
    index++;
    continuing { break if index >= count || count > MOST_RANKED; }
  }
  return bin.first + select(rank, binOffset, count > MOST_RANKED);
}

fn run(sortedIndex: u32) {
  let binOffset = loadBinOffsets(sortedIndex).value;
  if binOffset == NOBODY { return; }
  var traits = loadTraits(sortedIndex);
  var status = loadStatus(sortedIndex);
  bankTallies(&status, traits.agentIndex);
  if binOffset == LEAVING { return; }

  var location = loadLocation(sortedIndex);
  var motion = loadMotion(sortedIndex);
  let shape = loadShapes(location.face);
  motion.position = frameOf(shape.base, shape.apex) * allWeights(location.barycentric);
  var toAnchor = unpackSimilarity(location.axes);
  location.axes = packSimilarity(vec2f(1.0, 0.0), false);
  traits.anchor = location.face;
#if SHARES_CHARTS
  let anchorage = loadAnchorages(location.face);
  let linear = unpackSimilarity(anchorage.linear);
  motion.position = anchorage.offset + linear * motion.position;
  toAnchor = linear * toAnchor;
  location.axes = packSimilarity(transpose(linear)[0], determinant(linear) < 0.0);
  traits.anchor = anchorage.anchor;
#end
  motion.velocity = pack2x16float(toAnchor * velocityOf(motion));
  motion.heading = packHeading(toAnchor * headingOf(motion));
#if REROUTES
  // Routes that are found again come in just before a sort. An agent reads its route at each new face, and now and
  // then in between; but a piece of a goal may have moved within its table, so that cannot wait.
  status.isStale |= u32(unpackGuide(vec4u(status.guide)).kind == PIECE || (traits.agentIndex + loadClock().sorts) % 16u == 0u);
  status.isStale |= loadClock().isRerouted;
#end

  let destination = newSortedIndex(traits.anchor, traits.agentIndex, binOffset);
  storeMotion(destination, motion);
  storeLocation(destination, location);
  storeStatus(destination, status);
  storeTraits(destination, traits);
}
