// Waits, the legs of a journey, queues at a goal, and new routes from the host. See src/crowd/plans.ts.

var<private> travel: Travel;

// At the start of a step.
fn takeOrders(progress: ptr<function, Progress>, id: u32, step: u32) {
  travel = loadTravels(id);
  if travel.isLifted == 1u { (*progress).state = GONE; }
  if (*progress).state == GONE { return; }
  if travel.route != 0u {
    setOut(progress, travel.route);
    if (*progress).state != WAITING { (*progress).state = WALKING; }
    travel.route = 0u;
    storeTravels(id, travel);
  }
  if (*progress).state == WAITING && travel.isQueuing == 0u && step >= travel.until {
    (*progress).state = WALKING;
    if travel.isDone == 1u { settle(progress); }
  }
}

// For an agent in the goal of its route. Returns false if that is the end of it.
fn goesOn(progress: ptr<function, Progress>, id: u32, step: u32) -> bool {
  let leg = loadLegs(travel.leg);
  let mustQueue = loadRoutes((*progress).route).hasQueue == 1u && travel.isAdmitted == 0u;
  var next = Travel();
  if mustQueue {
    next = Travel(travel.leg, step, 0u, 1u, 0u, 0u, 0u);
  } else if travel.leg != 0u {
    if leg.isLast == 1u { noteArrival(progress, id, step); }
    if leg.next != 0u { setOut(progress, loadLegs(leg.next).route); }
    next = Travel(leg.next, step + leg.wait, 0u, 0u, 0u, u32(leg.next == 0u), 0u);
  }
  storeTravels(id, next);
  travel.isAdmitted = 0u;
  let waits = mustQueue || leg.wait > 0u;
  if waits { (*progress).state = WAITING; }
  return waits || leg.next != 0u;
}
