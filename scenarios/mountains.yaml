# Hikers cross a mountain range, from each valley to a hut in the other. Nothing tells them where the two passes are:
# cliffs are shut to them, and climbing takes time.
seed: 1
duration: 1200
step: 0.1
record: { every: 1 }

mesh:
  heightmap: mountains.png # Made by tools/mountains.ts. A GeoTIFF needs neither `extent` nor `heights`.
  extent: [800, 800] # Metres from west to east, and from north to south.
  heights: [0, 170] # Of black and of white.
  tolerance: 0.4 # No pixel is farther from the mesh.
  maxSlope: 38

routing: { climb: 8 } # A metre up takes as long as eight on the level.

goals:
  west hut: { at: [170, 15, 400], radius: 10 }
  east hut: { at: [630, 15, 410], radius: 10 }

agents:
  - name: eastbound
    count: 200
    look: person
    spawn: { box: [[150, 0, 150], [190, 170, 650]] }
    goal: east hut
    speed: { mean: 1.4, sd: 0.15 }
  - name: westbound
    count: 200
    look: person
    spawn: { box: [[610, 0, 150], [650, 170, 650]] }
    goal: west hut
    speed: { mean: 1.4, sd: 0.15 }
