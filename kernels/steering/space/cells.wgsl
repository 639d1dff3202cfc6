// A grid of cubes over all of space, hashed into BUCKETS lists. Each has two words in `cells`: its first sorted index
// plus one, and its length.

// Rounds down, also below zero.
fn cellOf(quanta: vec3i) -> vec3i {
  return select(quanta, quanta - (CELL_QUANTA - 1), quanta < vec3i()) / CELL_QUANTA;
}

// The last three bits are the cell's parities, so the eight cells round a corner never share a list.
fn bucketOf(cell: vec3i) -> u32 {
  let bits = bitcast<vec3u>(cell);
  let hash = randomBits(randomBits(randomBits(0u, bits.x), bits.y), bits.z);
  return ((hash << 3u) | (bits.x & 1u) | ((bits.y & 1u) << 1u) | ((bits.z & 1u) << 2u)) % BUCKETS;
}
