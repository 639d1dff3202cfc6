# A museum empties. Visitors leave three galleries through their doors, cross a hall of pillars, and take the nearer
# exit. Narrow a door, and see what it does to the time.
duration: 180

# Corners are [x, z] in metres, and the floor lies at y = 0. Every border is a wall.
mesh:
  shape: floor
  # The outer wall, with a notch on each side where the wall between the galleries and the hall meets it.
  # deno-fmt-ignore
  outline: [
    [0, 0], [42, 0],
    [42, 12], [36, 12], [36, 12.6], [42, 12.6],
    [42, 26],
    [28, 26], [28, 30], [25, 30], [25, 26], # The east porch.
    [17, 26], [17, 30], [14, 30], [14, 26], # The west porch.
    [0, 26],
    [0, 12.6], [6, 12.6], [6, 12], [0, 12],
  ]
  holes:
    # Two walls in the shape of a T. The gaps beside them are the galleries' doors, each 2 m wide.
    - [[8, 12], [13.7, 12], [13.7, 2], [14.3, 2], [14.3, 12], [20, 12], [20, 12.6], [8, 12.6]]
    - [[22, 12], [27.7, 12], [27.7, 2], [28.3, 2], [28.3, 12], [34, 12], [34, 12.6], [22, 12.6]]
    # Pillars.
    - [[9, 16], [10, 16], [10, 17], [9, 17]]
    - [[17, 16], [18, 16], [18, 17], [17, 17]]
    - [[24, 16], [25, 16], [25, 17], [24, 17]]
    - [[32, 16], [33, 16], [33, 17], [32, 17]]
    - [[12, 21], [13, 21], [13, 22], [12, 22]]
    - [[18, 21], [19, 21], [19, 22], [18, 22]]
    - [[23, 21], [24, 21], [24, 22], [23, 22]]
    - [[29, 21], [30, 21], [30, 22], [29, 22]]

# A box takes in all of the floor between its two corners.
goals:
  west-exit: { box: [[14, -1, 28], [17, 1, 30]] }
  east-exit: { box: [[25, -1, 28], [28, 1, 30]] }

agents:
  - &visitors
    name: adults
    count: 420
    look: person
    spawn: { box: [[0, -1, 0], [42, 1, 12]] }
    goal: { nearest: [west-exit, east-exit] } # Nearest on foot, around the walls.
    radius: [0.21, 0.26]
    speed: { mean: 1.3, sd: 0.2 }
  - <<: *visitors # The same, except for:
    name: children
    count: 80
    radius: [0.15, 0.19]
    speed: [0.9, 1.2]
