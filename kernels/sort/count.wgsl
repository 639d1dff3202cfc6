// Sorting, pass 1 of 4: counts the agents on each face, and in each block of faces. An agent's ticket is the count
// that it found. Which agent gets which ticket is left to chance, and nothing lasting depends on it.

fn run(slot: u32) {
  let before = (loadClock().sorts + 1u) % 2u;
  if slot == 0u { atomicStore(&census[1u - before], 0u); }
  var ticket = u32(NOBODY);
  if slot < atomicLoad(&census[before]) {
    storeBins(loadTraits(slot).anchor, Bin());
    ticket = LEAVING;
    if loadProgress(slot).state != GONE {
      let face = loadPlace(slot).face;
      ticket = atomicAdd(&faceCounts[face], 1u);
      atomicAdd(&blockCounts[face >> BLOCK_BITS], 1u);
    }
  }
  storeTickets(slot, Word(ticket));
}
