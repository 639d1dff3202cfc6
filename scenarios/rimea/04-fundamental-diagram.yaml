# Speed falls with density. The guideline's corridor is 10 m by 1,000 m and is run once for each density. Here seven of
# 4 m by 60 m lie side by side, and the run ends before either end of a crowd is felt in its middle. Each gauge is named
# for its people a square metre. The guideline sets no limits. Ours is that each crowd is slower than the one before.
name: "RiMEA 4: the fundamental diagram"
duration: 12
mesh:
  shape: floor
  outline: [[-1, 0], [61, 0], [61, 34], [-1, 34]]
  holes:
    - [[-0.9, 4], [60.9, 4], [60.9, 5], [-0.9, 5]]
    - [[-0.9, 9], [60.9, 9], [60.9, 10], [-0.9, 10]]
    - [[-0.9, 14], [60.9, 14], [60.9, 15], [-0.9, 15]]
    - [[-0.9, 19], [60.9, 19], [60.9, 20], [-0.9, 20]]
    - [[-0.9, 24], [60.9, 24], [60.9, 25], [-0.9, 25]]
    - [[-0.9, 29], [60.9, 29], [60.9, 30], [-0.9, 30]]
agents:
  - preset: pedestrian
    count: 80
    spawn: { box: [[0, -1, 0], [40, 1, 4]] }
    goal: { box: [[59, -1, 0], [60, 1, 4]] }
  - preset: pedestrian
    count: 160
    spawn: { box: [[0, -1, 5], [40, 1, 9]] }
    goal: { box: [[59, -1, 5], [60, 1, 9]] }
  - preset: pedestrian
    count: 320
    spawn: { box: [[0, -1, 10], [40, 1, 14]] }
    goal: { box: [[59, -1, 10], [60, 1, 14]] }
  - preset: pedestrian
    count: 480
    spawn: { box: [[0, -1, 15], [40, 1, 19]] }
    goal: { box: [[59, -1, 15], [60, 1, 19]] }
  - preset: pedestrian
    count: 640
    spawn: { box: [[0, -1, 20], [40, 1, 24]] }
    goal: { box: [[59, -1, 20], [60, 1, 24]] }
  - preset: pedestrian
    count: 800
    spawn: { box: [[0, -1, 25], [40, 1, 29]] }
    goal: { box: [[59, -1, 25], [60, 1, 29]] }
  - preset: pedestrian
    count: 960
    spawn: { box: [[0, -1, 30], [40, 1, 34]] }
    goal: { box: [[59, -1, 30], [60, 1, 34]] }
measure:
  half: { box: [[16, -1, 0], [28, 1, 4]] }
  one: { box: [[16, -1, 5], [28, 1, 9]] }
  two: { box: [[16, -1, 10], [28, 1, 14]] }
  three: { box: [[16, -1, 15], [28, 1, 19]] }
  four: { box: [[16, -1, 20], [28, 1, 24]] }
  five: { box: [[16, -1, 25], [28, 1, 29]] }
  six: { box: [[16, -1, 30], [28, 1, 34]] }
