// Sorting, pass 3 of 5: on each face, the agent with the first ticket claims a run of slots for all who are there.

fn run(slot: u32) {
  if loadTickets(slot).value != 0u { return; }
  let face = loadPlace(slot).face;
  let count = atomicExchange(&faceCounts[face], 0u);
  storeBins(face, Bin(atomicAdd(&blockCursors[face >> BLOCK_BITS], count), min(count, FULL_BIN)));
  if count >= FULL_BIN { storeLargeCounts(face, Word(count)); }
  if count > (1u << RANK_BITS) || count > FULL_BIN { atomicAdd(&limits[FULL_BINS], 1u); }
}
