# A game level: agents keep to its floors and stairs, and its walls and crates block them.
name: Up to the terrace
duration: 90

mesh:
  file: courtyard.obj
  maxSlope: 45 # steeper faces are walls
  maxStep: 0.25 # the stairs rise by 0.2 m
  headroom: 1.8

goals:
  lookout: { at: [33, 2.4, 3], radius: 2 }

agents:
  - name: visitors
    count: 100
    look: person
    spawn: { part: gate } # a group of the OBJ file
    goal: lookout
    speed: { mean: 1.3, sd: 0.15 }
