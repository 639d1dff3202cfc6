# 150 people go from one room of 10 m by 10 m through a corridor of 1 m by 5 m into another, and out by a door of 1 m.
# The corridor limits the flow, so a jam forms before it, and none before the door. A jam is Fruin's level of service F,
# which starts at 2.15 people a square metre.
name: "RiMEA 12: two bottlenecks"
duration: 150
mesh:
  shape: floor
  outline: [
    [0, 0],
    [10, 0],
    [10, 4.5],
    [15, 4.5],
    [15, 0],
    [25, 0],
    [25, 4.5],
    [26, 4.5],
    [26, 5.5],
    [25, 5.5],
    [25, 10],
    [15, 10],
    [15, 5.5],
    [10, 5.5],
    [10, 10],
    [0, 10],
  ]
agents:
  - preset: pedestrian
    count: 150
    spawn: { box: [[0, -1, 0], [5, 1, 10]] }
    goal: { box: [[25.5, -1, 4.5], [26, 1, 5.5]] }
measure:
  first: { box: [[7, -1, 3.5], [10, 1, 6.5]] }
  second: { box: [[22, -1, 3.5], [25, 1, 6.5]] }
expect:
  arrived: { min: 150 }
  measure.first.density.max: { min: 2.15 }
  measure.second.density.max: { max: 2.15 }
