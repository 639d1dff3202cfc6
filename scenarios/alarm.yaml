# Guests stroll about a hall until an alarm sends them to the main exit. When too many queue there, the script opens a
# side door. See alarm.ts.
duration: 150
script: alarm.ts

mesh:
  shape: floor
  # deno-fmt-ignore
  outline: [
    [0, 0], [24, 0],
    [24, 7.4], [28, 7.4], [28, 8.6], [24, 8.6], # The main exit.
    [24, 16],
    [20, 16], [20, 20], [18, 20], [18, 16], # The side exit.
    [0, 16],
  ]

obstacles:
  - name: side-door # The script knows it by this name.
    box: [[17.5, -1, 16.2], [20.5, 2.5, 16.4]]

goals:
  bar: { box: [[0, -1, 0], [6, 1, 16]] }
  stage: { box: [[8, -1, 0], [22, 1, 3]] }
  main-exit: { box: [[27, -1, 7.4], [28, 1, 8.6]] }
  side-exit: { box: [[18, -1, 19], [20, 1, 20]] }

agents:
  - &guests
    name: front
    count: 90
    look: person
    spawn: { box: [[0, -1, 0], [24, 1, 8]] }
    journey: [stage, { wait: 4 }, bar, { wait: 4 }, main-exit]
    speed: { mean: 1.3, sd: 0.2 }
  - <<: *guests
    name: back
    spawn: { box: [[0, -1, 8], [24, 1, 16]] }
    journey: [bar, { wait: 4 }, stage, { wait: 4 }, main-exit]
