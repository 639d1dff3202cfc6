// Sorting, pass 1 of 4: counts the agents of each anchor, and in each block of faces. An agent's offset in its bin is
// the count that it found. Which agent gets which offset is left to chance, and nothing lasting depends on it.

fn run(sortedIndex: u32) {
  let before = (loadClock().sorts + 1u) % 2u;
  if sortedIndex == 0u { atomicStore(&agentCounts[1u - before], 0u); }
  var binOffset = u32(NOBODY);
  if sortedIndex < atomicLoad(&agentCounts[before]) {
    storeBins(loadTraits(sortedIndex).anchor, Bin());
    binOffset = LEAVING;
    if loadStatus(sortedIndex).state != GONE {
      let face = anchorOf(loadLocation(sortedIndex).face);
      binOffset = atomicAdd(&faceCounts[face], 1u);
      atomicAdd(&blockCounts[face >> BLOCK_BITS], 1u);
    }
  }
  storeBinOffsets(sortedIndex, Word(binOffset));
}
