# People walk in single file along a corridor of 0.5 m by 200 m, and the run ends before either end of the file is felt
# in the gauge. It is run once for each density. The guideline gives the 10th and 90th percentiles of measured speeds,
# and sets no limit. Ours is that the mean speed after the first 10 s lies between them at every density.
name: "RiMEA 16: single file"
duration: 40
record: { every: 0.5 }
mesh: { shape: floor, outline: [[0, 0], [200, 0], [200, 0.5], [0, 0.5]] }
agents:
  - preset: pedestrian
    count: 135
    spawn: { box: [[0, -1, 0], [150, 1, 0.5]] }
    goal: { box: [[199, -1, 0], [200, 1, 0.5]] }
measure:
  gauge: { box: [[60, -1, 0], [120, 1, 0.5]] }
