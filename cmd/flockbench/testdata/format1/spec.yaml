name: format1
title: A small flock passes a pillar
scenario: homing
seeds: 2
first_seed: 1
series: true
step: 0.1
time_limit: 30
world:
  map: room.wkt
flock:
  count: 20
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start:
    center: [4, 6]
    sigma: =1.5 * flock.radius * sqrt(flock.count)
  index: cells
steering:
  max_force: 12
  response: 0.125
  obstacle: 0.4
  obstacle_radius: 0.5
  separation: 0.5
  separation_radius: 1
  alignment: 0.1
  cohesion: 0.05
  goal: 1
impact:
  restitution: 0
  friction: 0
goals:
  points: [[21, 6]]
goal_radius: =max(flock.view_radius, 2.5 * flock.radius * sqrt(flock.count))
follow:
  spacing: 1.5
  patience: 1
grid:
  cell: 0.5
roadmap:
  nodes: 20
  neighbors: 4
  sampling: medial_axis
  candidates: 3
  clearance: 1.5
leading:
  in_sight: true
  catch_up: true
  recovery: true
  follow: true
  crowd: 4
  half_angle: 60
  cruise: 0.7
  far_sight: 15
  patience: 2
  nodes: 200
  spacing: 1.5
  buffer: 0.5
  sectors: 8
  shortcuts: true
  repulsion: false
methods:
  - astar
  - name: dense
    use: roadmap
    set:
      roadmap.nodes: 40
sweep:
  flock.count: [3, 6]
claims:
  - id: home
    source: Table 1
    text: Most agents get home
    paper: "6"
    metric: arrived
    method: dense
    band:
      min: 5
  - id: path-ratio
    source: Figure 2
    paper: '> 1'
    metric: path_length
    ratio: [dense, astar]
    band:
      min: 1
      max: 1.5
  - id: sooner
    metric: finish_time
    less: [dense, astar]
copies:
  room.wkt: inputs/room.wkt
