# A colony on a trefoil knot. Two trails run against each other along the tube, among scouts who never stop.
# The strands pass close to each other, but agents see only along the surface.
duration: 120
record: { every: 0.2 } # Half as many frames as by default.

# Other shapes to try: moebius, torus, costa and lattice. `crowdfold info` prints where a surface lies.
mesh: { shape: knot, radius: 20, tube: 3, segments: 256 }

goals:
  nest: { at: [21.6, -2.7, -2.4], radius: 4 }
  food: { at: [-21.6, 2.8, -2.4], radius: 4 }

agents:
  # With no `spawn`, a group starts all over the surface.
  - { name: foragers, count: 1000, goal: food, speed: [1.2, 1.6], look: ant, color: "#e8590c" }
  - { name: carriers, count: 1000, goal: nest, speed: [1.0, 1.3], look: ant, color: "#1c7ed6" }
  - name: scouts
    count: 200
    look: ant
    goal: random # Each has a point of its own,
    onArrival: repeat # and then another.
    radius: 0.18
    speed: 2
    color: "#fcc419"
