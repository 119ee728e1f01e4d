name: formation-scale
title: The cost of finding neighbours, from 100 to 10,000 agents (section 4.5)
paper: Ho, Ong, Chen and Tan, "FAME, Soft Flock Formation Control for Collective Behavior Studies and Rapid Games Development"
scenario: formation
seeds: 30
first_seed: 1
series: false
step: 0.1
time_limit: 0.5
world:
  size: [400, 400]
flock:
  count: 60
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start:
    sigma: =1.5 * flock.radius * sqrt(flock.count)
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
    name: square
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
    over: 10
    move: [220, 210]
methods:
  - name: quadtree
    use: fame
    set:
      flock.index: quadtree
  - name: cells
    use: fame
    set:
      flock.index: cells
  - name: all_pairs
    use: fame
    set:
      flock.index: all_pairs
      time_limit: 0.1
sweep:
  flock.count: [100, 300, 1000, 3000, 10000]
claims:
  - id: quadtree-growth
    source: Section 4.5
    text: With the quadtree, distance checks grow about as n
    paper: n log n
    metric: distance_checks
    method: quadtree
    growth: flock.count
    band:
      max: 1.25
  - id: brute-growth
    source: Section 4.5
    text: With all pairs, they grow as n²
    paper: "2"
    metric: distance_checks
    method: all_pairs
    growth: flock.count
    band:
      min: 1.9
      max: 2.1
