# People walk the streets of a small planet, between houses and trees. The model's own colours show in the viewer.
duration: 40

# The streets are a part of the model that touches no other, so those who start on them keep to them.
mesh: town.glb

agents:
  - { name: locals, preset: pedestrian, count: 200, spawn: { part: Streets }, onArrival: repeat, color: "#e4452f" }
  - { name: traders, preset: pedestrian, count: 170, spawn: { part: Streets }, onArrival: repeat, color: "#1f78d1" }
  - { name: visitors, preset: pedestrian, count: 130, spawn: { part: Streets }, onArrival: repeat, color: "#f5b301" }
