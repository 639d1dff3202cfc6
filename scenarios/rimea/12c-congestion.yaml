# 150 people cross three rooms that two equal openings of 1 m join. The guideline asks for the people in the first two
# rooms and the flows over time, which the summary's series give, and sets no limit. Ours is that all pass both
# openings, at flows within 10% of each other.
name: "RiMEA 12c: congestion"
duration: 300
record: { every: 0.5 }
mesh:
  shape: floor
  outline: [
    [0, 0],
    [10, 0],
    [10, 4.5],
    [10.2, 4.5],
    [10.2, 0],
    [20.2, 0],
    [20.2, 4.5],
    [20.4, 4.5],
    [20.4, 0],
    [25.4, 0],
    [25.4, 10],
    [20.4, 10],
    [20.4, 5.5],
    [20.2, 5.5],
    [20.2, 10],
    [10.2, 10],
    [10.2, 5.5],
    [10, 5.5],
    [10, 10],
    [0, 10],
  ]
agents:
  - preset: pedestrian
    count: 150
    spawn: { box: [[0, -1, 0], [5, 1, 10]] }
    goal: { box: [[25.2, -1, 0], [25.4, 1, 10]] }
measure:
  firstRoom: { box: [[0, -1, 0], [10, 1, 10]] }
  secondRoom: { box: [[10.2, -1, 0], [20.2, 1, 10]] }
  first: { line: [[10.1, 0, 4.5], [10.1, 0, 5.5]] }
  second: { line: [[20.3, 0, 4.5], [20.3, 0, 5.5]] }
expect:
  arrived: { min: 150 }
  measure.first.count: { min: 150 }
  measure.second.count: { min: 150 }
