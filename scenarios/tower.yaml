# Two crowds climb a tower of struts while it twists and sways under them.
seed: 1
duration: 40

mesh: { shape: lattice, radius: 8, cells: 2, segments: 36, scale: [1, 3, 1] }

# Regions are given on the tower at rest, and move with it.
goals:
  top: { box: [[-10, 14, -10], [10, 30, 10]] }

agents:
  - name: climbers
    count: 500
    spawn: { box: [[-10, -30, -10], [10, -8, 10]] }
    goal: top
  - name: runners
    count: 300
    spawn: { box: [[-10, -30, -10], [10, 0, 10]] }
    goal: top
    speed: [1.8, 2.2]

# Each deformer acts on what the ones before it have made: the tower is twisted first, and then bent.
deform:
  - type: twist # The amount is the turn of the top, in degrees.
    ease: smooth
    loop: true
    keyframes: [{ time: 0, amount: 0 }, { time: 8, amount: 150 }, { time: 22, amount: -150 }, { time: 30, amount: 0 }]
  - type: bend # The amount is the angle between the foot and the top.
    ease: smooth
    loop: true
    keyframes: [{ time: 0, amount: 0 }, { time: 5, amount: 25 }, { time: 13, amount: -25 }, { time: 18, amount: 0 }]
