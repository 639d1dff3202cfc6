# Three crowds, mixed all over a lumpy planet, each head for a town of their own. They gather into streams in the
# valleys, where they have to pass through each other.
seed: 1
duration: 120 # Seconds at most. The run ends once everyone has arrived.

# To walk on a model of your own: `mesh: { file: bunny.obj, size: 45 }`. `size` is its longest side in metres.
mesh: { shape: blob, radius: 16, detail: 4 }

# A region lies around the point of the surface that is nearest to `at`. Its radius is measured along the surface.
goals:
  north: { at: [3, 15, 6], radius: 2.5 }
  west: { at: [-5, 1, 15], radius: 2.5 }
  east: { at: [16, 3, 1], radius: 2.5 }

agents:
  - name: northbound
    count: 800
    spawn: anywhere # Or a region, such as `{ at: [0, -16, 0], radius: 15 }`.
    goal: north
    speed: { mean: 1.3, sd: 0.15 } # Metres a second. Each agent draws its own.
  - { name: westbound, count: 800, goal: west, speed: [1.1, 1.5] }
  - { name: eastbound, count: 800, goal: east, speed: [1.1, 1.5] }
