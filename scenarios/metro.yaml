# A metro station of two storeys. Commuters pass a gate and go down to the train. Visitors come in parties and queue for
# tickets first. Those who have come by train climb the stairs, since the escalator runs down, or take the lift.
name: Metro station
duration: 240
mesh: metro.obj

goals:
  tickets: { at: [10, 4.5, 13], radius: 0.5, capacity: 0.5, queue: [[9, 4.5, 12.6], [3, 4.5, 12.6], [3, 4.5, 10.5]] }
  north-gate: { at: [14, 4.5, 2.5], radius: 0.4, capacity: 0.8, queue: [[13, 4.5, 2.5], [9, 4.5, 2.5]] }
  south-gate: { at: [14, 4.5, 5], radius: 0.4, capacity: 0.8, queue: [[13, 4.5, 5], [9, 4.5, 5]] }
  train: { box: [[41, -1, 0], [42, 1, 8]] }
  street: { box: [[0, 4, 7], [1, 5, 10]] }

obstacles: # The barrier, with a gap for each gate and one for the way out.
  - { box: [[13.8, 4.5, -1], [14.2, 5.5, 2.1]] }
  - { box: [[13.8, 4.5, 2.9], [14.2, 5.5, 4.6]] }
  - { box: [[13.8, 4.5, 5.4], [14.2, 5.5, 8]] }
  - { box: [[13.8, 4.5, 9.5], [14.2, 5.5, 15]] }

zones:
  - { name: escalator, region: { part: Escalator }, speed: 0.3, carry: [0.57, -0.32, 0], oneWay: [1, 0, 0] }
  - { name: stairs, region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
  - { name: way out, region: { box: [[13, 4, 8], [15, 5, 9.5]] }, oneWay: [-1, 0, 0] }

links:
  - { name: lift, from: [29.5, 0, 12.5], to: [18.5, 4.5, 12.5], seconds: 16, both: true, capacity: 0.25 }

agents:
  - name: commuters
    preset: pedestrian
    count: 90
    rate: 1.1
    spawn: { box: [[0, 4, 0], [2, 5, 6]] }
    journey: [{ nearest: [north-gate, south-gate] }, train]
  - name: visitors
    preset: pedestrian
    count: 36
    party: [2, 4]
    rate: 0.8
    spawn: { box: [[0, 4, 4], [3, 5, 7]] }
    journey: [tickets, { nearest: [north-gate, south-gate] }, train]
  - name: arrivals
    preset: pedestrian
    count: 60
    start: 20
    rate: 2
    spawn: { box: [[39, -1, 8], [42, 1, 14]] }
    goal: street

measure:
  tickets: { queue: tickets }
  north-gate: { queue: north-gate }

expect:
  arrivedShare: { min: 1 }
