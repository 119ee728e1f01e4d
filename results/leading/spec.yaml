name: leading
title: Flocking with shifting leaders, one part at a time
paper: Chiou, "Roadmap-Based Methods for Flocking Motion with Obstacles"
scenario: homing
seeds: 30
first_seed: 1
series: false
step: 0.1
time_limit: 180
world:
  size: [48, 28]
  obstacles:
    - polygon: [[9, 0], [9.4, 0], [9.4, 20], [9, 20]]
    - polygon: [[14, 8], [14.4, 8], [14.4, 28], [14, 28]]
    - circle:
        center: [20, 9]
        radius: 1.5
    - circle:
        center: [24, 14]
        radius: 1.5
    - circle:
        center: [26, 8]
        radius: 1.5
    - circle:
        center: [20, 17]
        radius: 1.5
    - circle:
        center: [29, 17]
        radius: 1.5
    - polygon: [[35, 0], [36, 0], [36, 19.5], [35, 19.5]]
    - polygon: [[35, 20.5], [36, 20.5], [36, 28], [35, 28]]
flock:
  count: 30
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start:
    center: [4.5, 6]
    sigma: 2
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
  points: [[43, 6], [4.5, 6]]
goal_radius: 3.4232659844072884
follow:
  spacing: 1.5
  patience: 1
grid:
  cell: 0.5
roadmap:
  nodes: 400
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
  half_angle: 45
  cruise: 0.7
  far_sight: 15
  patience: 1
  nodes: 300
  spacing: 1.5
  buffer: 1
  sectors: 8
  shortcuts: true
  repulsion: false
  gap:
    center: [35.5, 20]
    radius: 3
rules:
  default: rules/homing.star
  clearance: 1.5
  reach: 3
  influence: 6
  budget: 1000000
methods:
  - leading
  - name: no-in-sight
    use: leading
    set:
      leading.in_sight: false
  - name: no-catch-up
    use: leading
    set:
      leading.catch_up: false
  - name: no-sectors
    use: leading
    set:
      leading.sectors: 0
  - name: no-shortcuts
    use: leading
    set:
      leading.shortcuts: false
  - name: no-recovery
    use: leading
    set:
      leading.recovery: false
  - name: all-plan
    use: leading
    set:
      leading.follow: false
  - name: repulsion
    use: leading
    set:
      leading.repulsion: true
  - roadmap
claims:
  - id: in-sight
    source: Section 2.3
    text: Ignoring neighbours behind obstacles gives fewer obstacle collisions
    paper: fewer
    metric: wall_hits
    less: [leading, no-in-sight]
  - id: catch-up
    source: Section 2.3
    text: The catch-up rule keeps the group less spread
    paper: less
    metric: spread
    less: [leading, no-catch-up]
  - id: sectors
    source: Section 3.2.2
    text: Keeping the shortest edge in each of 8 sectors cuts edges and search work
    paper: fewer
    metric: roadmap_edges
    less: [leading, no-sectors]
    also:
      - metric: search_work
        less: [leading, no-sectors]
  - id: shortcuts
    source: Section 3.3
    text: Heading for the farthest visible path node shortens travel
    paper: shorter
    metric: path_length
    less: [leading, no-shortcuts]
  - id: recovery
    source: Section 3.4
    text: Replanning on collision cuts time spent against obstacles
    paper: less
    metric: wall_time
    less: [leading, no-recovery]
  - id: leaders-plan-less
    source: Section 4.2
    text: When agents with more than 4 others ahead just follow, there are fewer path queries
    paper: fewer
    metric: path_queries
    less: [leading, all-plan]
  - id: stays-together
    source: Sections 1.2 and 4.2
    text: The group splits less than under Bayazit's homing
    paper: fewer
    metric: subgroups
    less: [leading, roadmap]
  - id: repulsion-blocks-gaps
    source: Section 5.2
    text: Adding obstacle repulsion slows passage through a small gap
    paper: slower
    metric: gap_time
    less: [leading, repulsion]
copies:
  rules/homing.star: inputs/homing.star
