name: formation-morph
title: Filling, morphing and deforming a formation (sections 4.1 to 4.3)
paper: Ho, Ong, Chen and Tan, "FAME, Soft Flock Formation Control for Collective Behavior Studies and Rapid Games Development"
scenario: formation
seeds: 30
first_seed: 1
series: true
step: 0.1
time_limit: 76
world:
  size: [60, 60]
flock:
  count: 100
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start:
    center: [30, 14]
    sigma: 3.75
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
formation:
  shape:
    name: star
  center: [30, 38]
  heading: 0
  formed: false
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
  - at: 30
    morph:
      name: u
  - at: 40
    morph:
      name: circle
  - at: 50
    morph:
      polygon: [[-10, -6], [0, -6], [10, -6], [10, 6], [0, 6], [-10, 6]]
  - at: 60
    over: 6
    deform: [[-14, -9], [0, -1], [14, -9], [11, 3], [0, 12], [-11, 3]]
  - at: 66
    over: 7
    deform: [[-11, -9], [0, -4], [12, -11], [13, 9], [0, 3], [-14, 8]]
methods:
  - name: eq5
    use: fame
    set:
      swap.rule: distance
  - name: eq6
    use: fame
    set:
      swap.rule: squared
  - name: no_swaps
    use: fame
    set:
      swap.rule: none
claims:
  - id: fills-shape
    source: Section 4.1
    text: Once settled, agents are inside the polygon, concave ones too
    paper: inside
    metric: inside_settled
    method: eq5
    band:
      min: 98
    also:
      - metric: inside_settled
        method: eq6
        band:
          min: 98
  - id: swaps-help
    source: Section 4.2
    text: Swapping destinations fills the shape sooner, by either equation
    paper: sooner
    metric: fill_time
    less: [eq5, no_swaps]
    also:
      - metric: fill_time
        less: [eq6, no_swaps]
  - id: short-mapping
    source: Section 4.3
    text: The morph's total distance is close to the least possible
    paper: small
    metric: mapping_ratio
    method: eq5
    band:
      max: 1.05
  - id: deforms
    source: Section 4.3
    text: Agents stay inside while the control points move
    paper: inside
    metric: inside_deforming
    method: eq5
    band:
      min: 95
