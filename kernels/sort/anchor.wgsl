// The face whose chart an agent on this face uses. See charts/anchors.ts.
fn anchorOf(face: u32) -> u32 {
#if SHARES_CHARTS
  return loadAnchorages(face).anchor;
#else
  return face;
#end
}
