// Sorting, pass 3 of 4: lists the ids of the agents of each anchor.

fn run(sortedIndex: u32) {
  let binOffset = loadBinOffsets(sortedIndex).value;
  if binOffset < LEAVING { storeBinAgents(loadBins(anchorOf(loadLocation(sortedIndex).face)).first + binOffset, Word(loadTraits(sortedIndex).agentIndex)); }
}
