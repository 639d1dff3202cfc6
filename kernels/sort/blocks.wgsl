// Sorting, pass 2 of 5: gives each block of faces a run of slots. The runs may come in any order, which spares a
// prefix sum, and agents who are near on the surface still end up near in memory.

fn run(block: u32) {
  if block >= arrayLength(&blockCounts) { return; }
  let count = atomicExchange(&blockCounts[block], 0u);
  if count > 0u { atomicStore(&blockCursors[block], atomicAdd(&census[loadClock().sorts % 2u], count)); }
}
