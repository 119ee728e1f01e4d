name: formation-path
title: A formation on a path, past obstacles, another flock and hills (sections 3 and 4.4)
paper: Ho, Ong, Chen and Tan, "FAME, Soft Flock Formation Control for Collective Behavior Studies and Rapid Games Development"
scenario: formation
seeds: 30
first_seed: 1
series: true
step: 0.1
time_limit: 100
world:
  size: [150, 70]
  obstacles:
    - circle:
        center: [38, 48.5]
        radius: 1.5
    - polygon: [[71, 36], [75, 39], [73, 35.5], [76, 34], [72, 32]]
flock:
  count: 60
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start:
    sigma: 2.904737509655563
  index: cells
steering:
  max_force: 12
  response: 0.125
  obstacle: 0.4
  obstacle_radius: 0.5
  separation: 2
  separation_radius: 1
  alignment: 0
  cohesion: 0.05
  goal: 1
impact:
  restitution: 0
  friction: 0
terrain:
  file: terrain/knoll.csv
  max_slope: 0.5
  uphill: 2
  downhill: 0.5
formation:
  shape:
    polygon: [[0, 0], [24, 0], [24, 6], [0, 6]]
  heading: 0
  formed: true
  spacing: 1.5
  first_mapping: arbitrary
  mapping: short
  bend: true
  tolerance: 0.5
swap:
  rule: distance
  period: 2
soft:
  closing: 0.5
  horizon: 1.5
  margin: 0.5
  feeler: 1
timeline:
  - at: 0
    follow:
      points: [[16, 22], [28, 44], [52, 60], [72, 36], [92, 12], [114, 24], [134, 40]]
      speed: 1.5
  - at: 22
    add_flock:
      name: crossers
      count: 20
      shape:
        name: square
      center: [46, 28]
      heading: 60
  - at: 22
    flock: crossers
    over: 27
    move: [66, 63]
  - at: 49
    remove_flock: crossers
  - at: 52
    over: 24
    add_obstacle:
      center: [97, 45]
      radius: 1.5
      velocity: [-0.7, -1.7]
methods:
  - name: bent
    use: fame
    set:
      formation.bend: true
  - name: rigid
    use: fame
    set:
      formation.bend: false
claims:
  - id: bends
    source: Section 4.4, Figure 6
    text: A bent formation stays closer to the path than a rigid one
    paper: closer
    metric: path_distance
    less: [bent, rigid]
  - id: recovers
    source: Section 1
    text: Agents are back in place after obstacles and a crossing flock
    paper: returns
    metric: in_place
    method: bent
    band:
      min: 98
  - id: terrain
    source: Section 3
    text: No agent climbs a slope above the limit
    paper: "0"
    metric: steep_steps
    method: bent
    band:
      min: 0
      max: 0
copies:
  terrain/knoll.csv: inputs/knoll.csv
