# Ants swarm over a dinosaur while it walks. The model's own clip moves the surface.
duration: 20
mesh: dinosaur.glb

deform:
  - { type: animation, clip: Walk, loop: true }

agents:
  - name: ants
    look: ant
    color: "#d62f12"
    count: 300
    radius: 0.3
    speed: [0.9, 1.3]
    view: 1.5
    spawn: { part: Skin }
    onArrival: repeat # Each goes on to another random point.
