# Three crowds cross a lumpy planet, each to a harbour on its far side. Their streams meet, and sort into lanes.
name: Planet
seed: 1
duration: 120 # Seconds at most. The run ends once everyone has arrived.

# To walk on a model of your own: `mesh: { file: bunny.obj, size: 40 }`. `size` is its longest side in metres.
mesh: { shape: blob, radius: 16, detail: 4 }

# A region lies around the point of the surface that is nearest to `at`, so `at` need not be exact.
goals:
  south: { at: [0, -17, 0], radius: 3 }
  west: { at: [-15, 0, -8], radius: 3 }
  east: { at: [15, 0, -8], radius: 3 }

agents:
  - name: southbound
    count: 600
    spawn: { at: [0, 17, 0], radius: 14 } # The radius is measured along the surface.
    goal: south
    speed: { mean: 1.3, sd: 0.15 } # Metres a second. Each agent draws its own.
  - name: westbound
    count: 600
    spawn: { at: [15, 0, 8], radius: 14 }
    goal: west
    speed: { mean: 1.3, sd: 0.15 }
  - name: eastbound
    count: 600
    spawn: { at: [-15, 0, 8], radius: 14 }
    goal: east
    speed: { mean: 1.3, sd: 0.15 }
