# A thousand people stand at 6 a square metre at one end of a room of 30 m by 20 m, which has two exits of 1 m towards
# the other end. They should prefer the nearer and jam there, and some should take the farther. To call 2.15 people a
# square metre a jam, as Fruin's level of service F does, is our choice.
name: "RiMEA 11: choice of exit"
duration: 600
record: { every: 0.5 }
mesh:
  shape: floor
  outline: [
    [0, 0],
    [21.5, 0],
    [21.5, -2],
    [22.5, -2],
    [22.5, 0],
    [27.5, 0],
    [27.5, -2],
    [28.5, -2],
    [28.5, 0],
    [30, 0],
    [30, 20],
    [0, 20],
  ]
goals:
  nearer: { box: [[21.5, -1, -2], [22.5, 1, -1]] }
  farther: { box: [[27.5, -1, -2], [28.5, 1, -1]] }
agents:
  - preset: pedestrian
    count: 1000
    spawn: { box: [[0, -1, 0], [8.4, 1, 20]] }
    goal: { nearest: [nearer, farther] }
measure:
  nearer: { line: [[21.5, 0, -0.5], [22.5, 0, -0.5]] }
  farther: { line: [[27.5, 0, -0.5], [28.5, 0, -0.5]] }
  queue: { box: [[20.5, -1, 0], [23.5, 1, 3]] }
expect:
  arrived: { min: 1000 }
  measure.farther.count: { min: 1 }
  measure.queue.density.max: { min: 2.15 }
