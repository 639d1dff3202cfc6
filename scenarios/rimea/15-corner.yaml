# 500 people walk a passage 20 m wide. Round a corner they should take longer than along a straight one as long as the
# inner way (44 m), and less time than along one as long as the outer way (75.4 m). All have one speed, so that the
# time is not merely that of the slowest.
name: "RiMEA 15: the corner"
duration: 150
record: { every: 0.5 }
mesh: { shape: floor, outline: [[0, 0], [40, 0], [40, 51], [20, 51], [20, 20], [0, 20]] }
agents:
  - preset: pedestrian
    speed: 1.34
    count: 500
    spawn: { box: [[0, -1, 0], [6, 1, 20]] }
    goal: { box: [[20, -1, 50], [40, 1, 51]] }
expect:
  arrived: { min: 500 }
