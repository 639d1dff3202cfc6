# A museum empties. Visitors leave three galleries through their doors, cross a hall of pillars, and take the nearer
# exit. Narrow a door, and see what it does to the time.
name: Museum
duration: 180

# Corners are [x, z] in metres, and the floor lies at y = 0. Every border is a wall.
mesh:
  shape: floor
  # The outer wall, with a notch on each side where the wall between the galleries and the hall meets it.
  outline: [
    [0, 0], [42, 0],
    [42, 12], [36, 12], [36, 12.6], [42, 12.6],
    [42, 18], [46, 18], [46, 21], [42, 21], # The east porch.
    [42, 26], [0, 26],
    [0, 21], [-4, 21], [-4, 18], [0, 18], # The west porch.
    [0, 12.6], [6, 12.6], [6, 12], [0, 12],
  ]
  holes:
    # Two walls in the shape of a T. The gaps beside them are the galleries' doors, each 2 m wide.
    - [[8, 12], [13.7, 12], [13.7, 2], [14.3, 2], [14.3, 12], [20, 12], [20, 12.6], [8, 12.6]]
    - [[22, 12], [27.7, 12], [27.7, 2], [28.3, 2], [28.3, 12], [34, 12], [34, 12.6], [22, 12.6]]
    # Pillars.
    - [[8, 17], [9.2, 17], [9.2, 18.2], [8, 18.2]]
    - [[16, 17], [17.2, 17], [17.2, 18.2], [16, 18.2]]
    - [[24.8, 17], [26, 17], [26, 18.2], [24.8, 18.2]]
    - [[32.8, 17], [34, 17], [34, 18.2], [32.8, 18.2]]
    - [[8, 21], [9.2, 21], [9.2, 22.2], [8, 22.2]]
    - [[16, 21], [17.2, 21], [17.2, 22.2], [16, 22.2]]
    - [[24.8, 21], [26, 21], [26, 22.2], [24.8, 22.2]]
    - [[32.8, 21], [34, 21], [34, 22.2], [32.8, 22.2]]

# A box takes in all of the floor between its two corners.
goals:
  west-exit: { box: [[-4, -1, 18], [-2, 1, 21]] }
  east-exit: { box: [[44, -1, 18], [46, 1, 21]] }

agents:
  - &visitors
    name: adults
    count: 420
    spawn: { box: [[0, -1, 0], [42, 1, 12]] }
    goal: { nearest: [west-exit, east-exit] } # Nearest on foot, around the walls.
    radius: [0.21, 0.26]
    speed: { mean: 1.3, sd: 0.2 }
  - <<: *visitors # The same, except for:
    name: children
    count: 80
    radius: [0.15, 0.19]
    speed: [0.9, 1.2]
