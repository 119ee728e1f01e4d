title: Flocking with shifting leaders, one part at a time
paper: Chiou, "Roadmap-Based Methods for Flocking Motion with Obstacles"
scenario: homing
seeds: 30
series: false              # no claim needs the arrival curves
step: 0.1                  # an agent moves about its radius in a step
time_limit: 180            # for each goal; about five times what one takes
world:                     # the paper gives none; this one has each situation that it discusses
  size: [48, 28]
  obstacles:
    # A thin wall to double back round, with flockmates on its other side.
    - polygon: [[9, 0], [9.4, 0], [9.4, 20], [9, 20]]
    - polygon: [[14, 8], [14.4, 8], [14.4, 28], [14, 28]]
    # Pillars for the group to part round.
    - circle: {center: [20, 9], radius: 1.5}
    - circle: {center: [24, 14], radius: 1.5}
    - circle: {center: [26, 8], radius: 1.5}
    - circle: {center: [20, 17], radius: 1.5}
    - circle: {center: [29, 17], radius: 1.5}
    # A wall with a small gap, two bodies wide.
    - polygon: [[35, 0], [36, 0], [36, 19.5], [35, 19.5]]
    - polygon: [[35, 20.5], [36, 20.5], [36, 28], [35, 28]]
flock:                     # the default agents, and enough of them for most to follow
  count: 30
  radius: 0.25
  max_speed: 3
  view_radius: 3
  start: {center: [4.5, 6], sigma: 2}
goals: [[43, 6], [4.5, 6]] # there and back, each out of sight of the gap
leading:
  crowd: 4                 # paper
  sectors: 8               # paper
  repulsion: false         # paper
  nodes: 300               # about as many as the spacing allows; sparser nodes make recovery a longer detour
  buffer: 1                # two bodies, so that a crowd round a node is clear of the walls
  gap: {center: [35.5, 20], radius: 3}   # the gap and one view radius round it
methods:
  - leading
  - {name: no-in-sight, use: leading, set: {leading.in_sight: false}}
  - {name: no-catch-up, use: leading, set: {leading.catch_up: false}}
  - {name: no-sectors, use: leading, set: {leading.sectors: 0}}
  - {name: no-shortcuts, use: leading, set: {leading.shortcuts: false}}
  - {name: no-recovery, use: leading, set: {leading.recovery: false}}
  - {name: all-plan, use: leading, set: {leading.follow: false}}
  - {name: repulsion, use: leading, set: {leading.repulsion: true}}
  - roadmap

claims:
  - {id: in-sight, source: Section 2.3, paper: fewer, metric: wall_hits, less: [leading, no-in-sight],
     text: Ignoring neighbours behind obstacles gives fewer obstacle collisions}
  - {id: catch-up, source: Section 2.3, paper: less, metric: spread, less: [leading, no-catch-up],
     text: The catch-up rule keeps the group less spread}
  - {id: sectors, source: Section 3.2.2, paper: fewer, metric: roadmap_edges, less: [leading, no-sectors],
     also: [{metric: search_work, less: [leading, no-sectors]}],
     text: Keeping the shortest edge in each of 8 sectors cuts edges and search work}
  - {id: shortcuts, source: Section 3.3, paper: shorter, metric: path_length, less: [leading, no-shortcuts],
     text: Heading for the farthest visible path node shortens travel}
  - {id: recovery, source: Section 3.4, paper: less, metric: wall_time, less: [leading, no-recovery],
     text: Replanning on collision cuts time spent against obstacles}
  - {id: leaders-plan-less, source: Section 4.2, paper: fewer, metric: path_queries, less: [leading, all-plan],
     text: "When agents with more than 4 others ahead just follow, there are fewer path queries"}
  - {id: stays-together, source: Sections 1.2 and 4.2, paper: fewer, metric: subgroups, less: [leading, roadmap],
     text: The group splits less than under Bayazit's homing}
  - {id: repulsion-blocks-gaps, source: Section 5.2, paper: slower, metric: gap_time, less: [leading, repulsion],
     text: Adding obstacle repulsion slows passage through a small gap}
