// After a sort: lists the charts that have agents and were last unfolded in an earlier round. The order of the list is
// left to chance, and nothing depends on it.

fn run(sortedIndex: u32) {
  let round = loadRound();
  if sortedIndex >= loadAgentCounts(round.sorts % 2u).value { return; }
  let anchor = loadTraits(sortedIndex).anchor;
  if loadBins(anchor).first != sortedIndex || loadUnfoldedIn(anchor).value >= round.number { return; }
  storeUnfoldedIn(anchor, Word(round.number));
  storeListed(atomicAdd(&listCounts[LISTED], 1u), Word(anchor));
  atomicAdd(&listCounts[EVER_LISTED], 1u);
}
