# 150 people go from one room of 10 m by 10 m through an opening 1 m wide and 0.2 m long to the far wall of another.
# Test 12a moves the goal, 12b lengthens the opening and 12d changes its width: tools/rimea/bottlenecks.ts does that.
name: "RiMEA 12a, 12b and 12d: one bottleneck"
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
    goal: { box: [[20, -1, 0], [20.2, 1, 10]] }
measure:
  entrance: { line: [[10, 0, 4], [10, 0, 6]] }
expect:
  arrived: { min: 150 }
