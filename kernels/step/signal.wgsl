// What an agent tells its neighbours besides where it is going. A load is dear, so this travels in the last bits of
// `Motion.speed`, which is only the unit of `Motion.velocity` and may be a few percent too large.

struct Signal {
  // How strongly it asks for room, up to TOP_PRIORITY. See steering/giving-way.wgsl.
  priority: u32,
  // It will not do its half of avoiding anybody.
  standsFirm: bool,
}

const TOP_PRIORITY = 15u;
const FIRM_BIT = 16u;
const SIGNAL_BITS = 31u;
// Where the last bit of a 16-bit float lies in one of 32.
const SIGNAL_SHIFT = 13u;

// The agent's own, for the next step. A method of avoidance may leave it blank.
var<private> ownSignal: Signal;

fn speedWithSignal(speed: f32, signal: Signal) -> f32 {
  let roundedUp = ((bitcast<u32>(speed) >> SIGNAL_SHIFT) | SIGNAL_BITS) + 1u;
  return bitcast<f32>((roundedUp | signal.priority | select(0u, FIRM_BIT, signal.standsFirm)) << SIGNAL_SHIFT);
}

fn signalIn(speed: f32) -> Signal {
  let bits = bitcast<u32>(speed) >> SIGNAL_SHIFT;
  return Signal(bits & TOP_PRIORITY, (bits & FIRM_BIT) != 0u);
}
