name: homing
title: Homing among 301 obstacles (Table 1, Figure 9)
paper: Bayazit, Lien and Amato, "Better Group Behaviors using Rule-Based Roadmaps"
scenario: homing
seeds: 30
first_seed: 1
series: true
step: 0.1
time_limit: 120
world:
  size: [420, 420]
  field:
    count: 301
    min_size: 9.5
    max_size: 22
    skew: 5
    thickness: 0.11
    gap: 5.5
    clearing: 5
flock:
  count: 40
  radius: 0.23
  max_speed: 26
  view_radius: 9.1
  start:
    center: [210, 210]
    sigma: 8
  index: cells
steering:
  max_force: 64
  response: 0.32
  obstacle: 0.4
  obstacle_radius: 0.46
  separation: 0.4
  separation_radius: 0.92
  alignment: 0.15
  cohesion: 0.1
  goal: 1
impact:
  restitution: 0.8
  friction: 1
goals:
  random: 8
goal_radius: 10
follow:
  spacing: 9.1
  patience: 0.35
grid:
  cell: 0.45951859956236324
roadmap:
  nodes: 400
  neighbors: 4
  sampling: medial_axis
  candidates: 3
  clearance: 4.55
leading:
  in_sight: true
  catch_up: true
  recovery: true
  follow: true
  crowd: 4
  half_angle: 45
  cruise: 0.7
  far_sight: 45.5
  patience: 0.35
  nodes: 200
  spacing: 4.55
  buffer: 0.46
  sectors: 8
  shortcuts: true
  repulsion: false
rules:
  default: rules/homing.star
  clearance: 4.55
  reach: 9.1
  influence: 18.2
  budget: 1000000
methods: [basic, astar, roadmap]
claims:
  - id: basic-arrivals
    source: Table 1
    text: Basic flocking gets a quarter of the agents home in 30 s
    paper: "10"
    metric: arrived_30s
    method: basic
    band:
      min: 5
      max: 16
  - id: astar-arrivals
    source: Table 1
    text: Grid A* gets them all home in 30 s
    paper: "40"
    metric: arrived_30s
    method: astar
    band:
      min: 39
  - id: roadmap-arrivals
    source: Table 1
    text: The roadmap gets them all home in 30 s
    paper: "40"
    metric: arrived_30s
    method: roadmap
    band:
      min: 39
  - id: astar-minima
    source: Table 1
    text: Local minima met under A*
    paper: "2005"
    metric: local_minima
    method: astar
    band:
      min: 1000
      max: 4000
  - id: roadmap-minima
    source: Table 1
    text: Local minima met under the roadmap
    paper: "255"
    metric: local_minima
    method: roadmap
    band:
      min: 125
      max: 510
  - id: minima-ratio
    source: Table 1
    text: A* meets several times as many local minima
    paper: "7.9"
    metric: local_minima
    ratio: [astar, roadmap]
    band:
      min: 4
      max: 16
  - id: escape-ratio
    source: Table 1
    text: A* spends far longer escaping them
    paper: "45"
    metric: escape_time
    ratio: [astar, roadmap]
    band:
      min: 15
      max: 135
  - id: path-ratio
    source: Figure 9(b)
    text: Roadmap paths are a bit longer
    paper: '> 1'
    metric: path_length
    ratio: [roadmap, astar]
    band:
      min: 1
      max: 1.35
  - id: roadmap-sooner
    source: Figure 9(c)
    text: The roadmap flock finishes first, both finishing
    paper: sooner
    metric: finish_time
    less: [roadmap, astar]
  - id: init-time
    source: Table 1
    text: The grid takes longer to set up than the roadmap
    paper: "6.8"
    metric: init_time
    ratio: [astar, roadmap]
    band:
      above: 1
  - id: search-time
    source: Table 1
    text: A* takes longer to find paths
    paper: "8.8"
    metric: search_time
    ratio: [astar, roadmap]
    band:
      above: 1
copies:
  rules/homing.star: inputs/homing.star
