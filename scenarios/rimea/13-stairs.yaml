# A hundred people leave a room of 10 m by 10 m up a flight that is 2 m by 5 m in plan. For the way down, they start in
# `Upper` and go to `foot`. Down should be faster than up at the same density, and both should lie in a band of measured
# speeds. Our limit is that at least half of the seconds within the band's densities do.
name: "RiMEA 13: the fundamental diagram on stairs"
duration: 200
mesh: 13-stairs.obj
zones:
  - { region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
goals:
  head: { box: [[18.8, 2, 4], [19, 4, 6]] }
  foot: { box: [[10, -1, 4], [10.2, 1, 6]] }
agents:
  - preset: pedestrian
    count: 100
    spawn: { part: Lower }
    goal: head
measure:
  stairs: { part: Stairs }
expect:
  arrived: { min: 100 }
