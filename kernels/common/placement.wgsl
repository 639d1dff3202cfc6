// The linear part of a Placement. An unfolded face keeps its angles, so a similarity describes it. A projected face is
// squashed, which takes a whole matrix, at 8 bits an entry.

fn unpackLinear(word: u32) -> mat2x2f {
#if PROJECTED
  let entries = unpack4x8snorm(word);
  return mat2x2f(entries.xy, entries.zw);
#else
  return unpackSimilarity(word);
#end
}
