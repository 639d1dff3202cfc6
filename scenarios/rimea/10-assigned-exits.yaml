# 23 people in twelve rooms along a corridor of 1 m each leave by the exit that their room is assigned. Those in rooms 4
# and 10 are sent to the main exit, though the secondary one is nearer.
name: "RiMEA 10: assigned exits"
mesh: 10-twelve-rooms.obj
goals:
  main: { part: Main }
  secondary: { part: Secondary }
agents:
  - { preset: pedestrian, count: 2, spawn: { part: Room1 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room2 }, goal: main }
  - { preset: pedestrian, count: 1, spawn: { part: Room3 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room4 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room5 }, goal: secondary }
  - { preset: pedestrian, count: 2, spawn: { part: Room6 }, goal: secondary }
  - { preset: pedestrian, count: 2, spawn: { part: Room7 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room8 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room9 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room10 }, goal: main }
  - { preset: pedestrian, count: 2, spawn: { part: Room11 }, goal: secondary }
  - { preset: pedestrian, count: 2, spawn: { part: Room12 }, goal: secondary }
expect:
  arrived: { min: 23 }
