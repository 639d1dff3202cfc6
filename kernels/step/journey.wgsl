// Waits, the legs of a journey, queues at a goal, and new routes from the host. See src/crowd/layouts.ts.

var<private> journey: Journey;

// At the start of a step.
fn takeOrders(status: ptr<function, Status>, agentIndex: u32, step: u32) {
  journey = loadJourneys(agentIndex);
  if journey.isLifted == 1u { (*status).state = GONE; }
  if (*status).state == GONE { return; }
  if journey.route != 0u {
    setOut(status, journey.route);
    if (*status).state != WAITING { (*status).state = WALKING; }
    journey.route = 0u;
    journey.isAtLink = 0u;
    storeJourneys(agentIndex, journey);
  }
#if OVERRIDES
  // The host has put it at the end of a line.
  if (*status).state == WALKING && journey.isQueuing == 1u {
    (*status).state = WAITING;
    (*status).isAtGoal = 1u;
  }
#end
  if (*status).state == WAITING && journey.isQueuing == 0u && journey.isAtLink == 0u && step >= journey.until {
    (*status).state = WALKING;
    if journey.isDone == 1u {
      settle(status);
    } else if (*status).isAtGoal == 1u && journey.isAdmitted == 0u {
      setOut(status, loadLegs(journey.leg).route);
    }
  }
}

// For an agent that an order steers. It gives up any wait and its place in any line, and arrives nowhere meanwhile.
fn leaveRoute(status: ptr<function, Status>, agentIndex: u32) {
  if (*status).state == WAITING {
    let isBetweenLegs = (*status).isAtGoal == 1u && journey.isQueuing == 0u && journey.leg != 0u;
    if isBetweenLegs { setOut(status, loadLegs(journey.leg).route); }
    journey.isQueuing = 0u;
    journey.isAtLink = 0u;
    storeJourneys(agentIndex, journey);
  }
  (*status).state = WALKING;
  (*status).isAtGoal = 0u;
  (*status).isNearEnough = 0u;
}

// The host takes it from here.
fn awaitLink(status: ptr<function, Status>, agentIndex: u32, step: u32) {
  journey.until = step;
  journey.isAtLink = 1u;
  storeJourneys(agentIndex, journey);
  (*status).state = WAITING;
}

// Whether the agent only passes through the goal of its route.
fn isBoundForWaypoint(route: u32) -> bool {
  let leg = loadLegs(journey.leg);
  return leg.next != 0u && leg.wait == 0u && loadRoutes(route).hasQueue == 0u;
}

// For an agent at the goal of its route. Returns false if that is the end of it. One who waits keeps that route until
// the wait is over.
fn goesOn(status: ptr<function, Status>, agentIndex: u32, step: u32) -> bool {
  let leg = loadLegs(journey.leg);
  let mustQueue = loadRoutes((*status).route).hasQueue == 1u && journey.isAdmitted == 0u;
  let waits = mustQueue || leg.wait > 0u;
  var next = Journey();
  if mustQueue {
    next.leg = journey.leg;
    next.until = step;
    next.isQueuing = 1u;
  } else if journey.leg != 0u {
    if leg.isLast == 1u { noteArrival(status, agentIndex, step); }
    if leg.next != 0u && !waits { setOut(status, loadLegs(leg.next).route); }
    next.leg = leg.next;
    next.until = step + leg.wait;
    next.isDone = u32(leg.next == 0u);
  }
  storeJourneys(agentIndex, next);
  journey.isAdmitted = 0u;
  if waits {
    (*status).state = WAITING;
    (*status).isAtGoal = 1u;
  }
  return waits || leg.next != 0u;
}
