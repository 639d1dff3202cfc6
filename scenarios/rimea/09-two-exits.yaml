# A thousand people leave a room of 30 m by 20 m by two exits of 1 m. Two exits should take about twice as long as four.
name: "RiMEA 9: two exits"
duration: 400
record: { every: 0.5 }
mesh:
  shape: floor
  outline: [
    [0, 0],
    [7, 0],
    [7, -2],
    [8, -2],
    [8, 0],
    [22, 0],
    [22, -2],
    [23, -2],
    [23, 0],
    [30, 0],
    [30, 20],
    [23, 20],
    [23, 22],
    [22, 22],
    [22, 20],
    [8, 20],
    [8, 22],
    [7, 22],
    [7, 20],
    [0, 20],
  ]
goals:
  a: { box: [[7, -1, -2], [8, 1, -1]] }
  b: { box: [[22, -1, -2], [23, 1, -1]] }
  c: { box: [[7, -1, 21], [8, 1, 22]] }
  d: { box: [[22, -1, 21], [23, 1, 22]] }
agents:
  - preset: pedestrian
    count: 1000
    spawn: { box: [[0, -1, 0], [30, 1, 20]] }
    goal: { nearest: [a, b] }
expect:
  arrived: { min: 1000 }
