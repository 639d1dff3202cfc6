// Sorting, pass 2 of 4: gives each block of faces a run of sorted indices, and each of its faces a bin within that. The
// runs may come in any order, which spares a prefix sum. Within a run the step meets faces, and so their charts, in
// memory order.

fn run(block: u32) {
  if block >= arrayLength(&blockCounts) { return; }
  var left = atomicExchange(&blockCounts[block], 0u);
  if left == 0u { return; }
  var sortedIndex = atomicAdd(&agentCounts[loadClock().sorts % 2u], left);
  var face = block << BLOCK_BITS;
  loop {
    let count = atomicExchange(&faceCounts[face], 0u);
    if count > 0u { storeBins(face, Bin(sortedIndex, min(count, FULL_BIN))); }
    if count >= FULL_BIN { storeLargeCounts(face, Word(count)); }
    if count > (1u << RANK_BITS) || count > FULL_BIN { atomicAdd(&limits[FULL_BINS], 1u); }
    sortedIndex += count;
    left -= count;
    face++;
    continuing { break if left == 0u; }
  }
}
