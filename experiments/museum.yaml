# A pattern for your own map: change world.map, the start and the goals.
# `flockbench map maps/museum.map --draw museum.png` shows the coordinates.
title: Homing through the rooms of a map file
scenario: homing
seeds: 10
time_limit: 60               # for each goal; well over what a guided flock needs
world:
  map: maps/museum.map       # or a ROS map's YAML, or a WKT walkable area
flock:
  count: 20
  start: {center: [6, 6]}    # the entrance hall
goals: [[41, 23], [7, 24]]   # the east wing, then the room above the entrance
methods: [basic, astar, roadmap]
