# One person descends a flight 2 m wide and 10 m along its slope at 0.55 times 1.34 m/s, which takes 13.6 s. The
# guideline asks that the speed is kept. The margin of 2.5% is ours.
name: "RiMEA 3: speed down stairs"
mesh: 02-stairs.obj
zones:
  - { region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
agents:
  - preset: pedestrian
    speed: 1.34
    spawn: { positions: [[8.66, 5, 1]] }
    goal: { part: Foot }
expect:
  arrived: { min: 1 }
  travelTime.max: { min: 13.23, max: 13.91 }
