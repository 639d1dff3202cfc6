# 448 people leave 112 rooms on three storeys by one stairwell and one exit. The rooms are as many as in the guideline's
# plan, but the stairwell and the exit are our own, and a room holds four people only on average. The guideline asks how
# the time changes with a parameter, and sets no limit. Ours is that it falls as `speed` rises.
name: "RiMEA 8: a parameter study"
duration: 1200
record: { every: 0.5 }
mesh: 08-three-storeys.obj
zones:
  - { region: { part: Stairs }, speed: { up: 0.45, down: 0.55 } }
agents:
  - preset: pedestrian
    count: 448
    speed: 1
    spawn: { part: Rooms }
    goal: { part: Exit }
expect:
  arrived: { min: 448 }
