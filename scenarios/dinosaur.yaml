# Ants swarm over a dinosaur while it walks. The model's own clip moves the surface.
duration: 24
mesh: dinosaur.glb

deform:
  - { type: animation, clip: Walk, loop: true }

goals:
  head: { at: [10, 16.5, 0], radius: 1.5 }
  tail: { at: [-14, 8, 0], radius: 2 }

agents:
  - name: workers
    look: ant
    color: "#d3341c"
    count: 330
    radius: 0.24
    speed: [0.8, 1.1]
    view: 1.2
    journey: [head, tail]
    onArrival: repeat
  - { name: scouts, look: ant, color: "#3a2218", count: 130, radius: 0.24, speed: 0.9, view: 1.2, onArrival: repeat }
