// Sorting, pass 3 of 4: lists the ids of the agents on each face.

fn run(slot: u32) {
  let ticket = loadTickets(slot).value;
  if ticket < LEAVING { storeRoll(loadBins(loadPlace(slot).face).firstSlot + ticket, Word(loadTraits(slot).id)); }
}
