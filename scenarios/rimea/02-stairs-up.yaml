# One person climbs a flight 2 m wide and 10 m along its slope at 0.45 times 1.34 m/s, which takes 16.6 s. The guideline
# asks that the speed is kept. The margin of 2.5% is ours.
name: "RiMEA 2: speed up stairs"
mesh: 02-stairs.obj
zones:
  - { region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
agents:
  - preset: pedestrian
    speed: 1.34
    spawn: { positions: [[0, 0, 1]] }
    goal: { part: Head }
expect:
  arrived: { min: 1 }
  travelTime.max: { min: 16.17, max: 17 }
