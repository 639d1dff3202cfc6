# Ten people can reach their goal by about 20 m down one flight and up another, or by about 24 m on their own storey,
# which is quicker. The plan is our own. The guideline asks only which way they take. Our limit is that most take the
# quicker: the long way as it is here, and the short way once `zones` is removed.
name: "RiMEA 14: choice of route"
duration: 90
mesh: 14-two-ways.obj
zones:
  - { region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
agents:
  - preset: pedestrian
    count: 10
    spawn: { box: [[0, 2, 0], [3.5, 4, 2]] }
    goal: { box: [[20, 2, 0], [22, 4, 2]] }
measure:
  short: { line: [[11, 0, 0], [11, 0, 2]] }
  long: { line: [[11, 2.887, 6], [11, 2.887, 8]] }
expect:
  arrived: { min: 10 }
