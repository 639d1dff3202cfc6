# Rings of waves roll over a planet from one side to the other, while three crowds cross it to their towns. Agents ride
# the swell, and keep their own speed along it.
seed: 1
duration: 30

mesh: { shape: sphere, radius: 18, detail: 4 }

# Goals are laid on the surface at rest, and go up and down with it.
goals:
  north: { at: [7, 16, 3], radius: 3 }
  west: { at: [-7, -3, 16], radius: 3 }
  east: { at: [15, -1, 10], radius: 3 }

agents:
  - { name: northbound, count: 500, goal: north }
  - { name: westbound, count: 500, goal: west }
  - { name: eastbound, count: 500, goal: east }

deform:
  - type: wave
    centre: [1, 10, 15] # The rings spread from here. Give a `direction` in its place for straight crests.
    wavelength: 8
    speed: 2.5
    ease: smooth
    keyframes: [{ time: 0, amount: 0.3 }, { time: 4, amount: 1.1 }] # The height of a crest. The last amount holds.
