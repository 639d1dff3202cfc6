// Unfolds again the charts that a deformation has made stale: lines 11 to 13 of the algorithm of Berndt et al.
//
// The budget is the number of invocations. Each looks after every so-manyth chart that can move, and unfolds the one
// that has waited longest. So the choice needs no sort and no atomics, and a crowd in one place is spread over them
// all.

// The wait of a chart with agents counts this many times. The rest still get their turn, for those who will come.
const URGENCY = 8u;

// Returns the number of the chart to unfold among those that can move, or `round.count` if none is stale.
fn choose(round: Round, first: u32) -> u32 {
  var ages = loadAges(first);
  var chosen = round.count;
  var greatest = 0u;
  for (var index = first; index < round.count; index += round.invocations) {
    let movable = loadMovables(index);
    var since = loadStaleSince(index).value;
    if since == 0u && (movable.movers & round.changing) != 0u {
      since = round.step;
      storeStaleSince(index, Word(since));
    }
    let age = select(round.step + 1u - since, 0u, since == 0u);
    let isInUse = age > 0u && loadBins(movable.face).count > 0u;
    ages.sum += select(0.0, f32(age), isInUse);
    ages.samples += f32(isInUse);
    ages.oldest = max(ages.oldest, select(0u, age, isInUse));
    let priority = select(age, age * URGENCY, isInUse);
    chosen = select(chosen, index, priority > greatest);
    greatest = max(greatest, priority);
  }
  ages.unfolded += u32(greatest > 0u);
  storeAges(first, ages);
  if greatest > 0u { storeStaleSince(chosen, Word()); }
  return chosen;
}

fn run(index: u32) {
  let round = loadRound();
  if index >= round.invocations { return; }
#if UNFOLDS_ALL
  let chosen = index;
#else
  let chosen = choose(round, index);
#end
  if chosen >= round.count { return; }
  let face = loadMovables(chosen).face;
  chart = loadPlans(face);
  layOut(face, chart.firstMember, index * round.stride);
  storeCharts(face, chart);
}
