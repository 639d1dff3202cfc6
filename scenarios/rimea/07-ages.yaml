# Fifty adults of six ages cross a hall, each age in a lane of its own and 5 s apart, so that all walk freely. Their
# speeds are those of Weidmann's curve for their age. The guideline asks that the speeds in the run agree with it. Our
# limit is that each is within 0.03 m/s of the range for their age.
name: "RiMEA 7: speeds by age"
duration: 90
mesh: { shape: floor, outline: [[-1, 0], [21, 0], [21, 24], [-1, 24]] }
goals:
  end: { box: [[20, -1, 0], [21, 1, 24]] }
agents:
  - &adults
    name: aged 20
    count: 10
    speed: [1.6, 1.64]
    spawn: { at: [0, 0, 2], radius: 0.5 }
    preset: pedestrian
    rate: 0.2
    goal: end
  - { <<: *adults, name: aged 30, count: 10, speed: [1.52, 1.56], spawn: { at: [0, 0, 6], radius: 0.5 } }
  - { <<: *adults, name: aged 40, count: 10, speed: [1.46, 1.5], spawn: { at: [0, 0, 10], radius: 0.5 } }
  - { <<: *adults, name: aged 50, count: 10, speed: [1.39, 1.43], spawn: { at: [0, 0, 14], radius: 0.5 } }
  - { <<: *adults, name: aged 60, count: 5, speed: 1.27, spawn: { at: [0, 0, 18], radius: 0.5 } }
  - { <<: *adults, name: aged 70, count: 5, speed: 1.07, spawn: { at: [0, 0, 22], radius: 0.5 } }
