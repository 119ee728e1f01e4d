title: Homing among 301 obstacles (Table 1, Figure 9)
paper: Bayazit, Lien and Amato, "Better Group Behaviors using Rule-Based Roadmaps"
scenario: homing
seeds: 30
step: 0.1                  # paper
time_limit: 120
world:
  size: [420, 420]         # paper
  field:
    count: 301             # paper
    min_size: 6
    max_size: 30
    skew: 3
    thickness: 0.15
    gap: 1.5
flock:
  count: 40                # paper
  radius: 0.23             # paper: half a cell
  max_speed: 15
  view_radius: 8
  start: {center: [210, 210], sigma: 10}
goals: {random: 8}         # paper
goal_radius: 8
grid: {cell: =420 / 914}   # paper
roadmap:
  nodes: 400               # paper
  neighbors: 4             # paper
methods: [basic, astar, roadmap]

claims:
  - {id: basic-arrivals, source: Table 1, paper: 10, metric: arrived_30s, method: basic, band: {min: 5, max: 16},
     text: Basic flocking gets a quarter of the agents home in 30 s}
  - {id: astar-arrivals, source: Table 1, paper: 40, metric: arrived_30s, method: astar, band: {min: 39},
     text: Grid A* gets them all home in 30 s}
  - {id: roadmap-arrivals, source: Table 1, paper: 40, metric: arrived_30s, method: roadmap, band: {min: 39},
     text: The roadmap gets them all home in 30 s}
  - {id: astar-minima, source: Table 1, paper: 2005, metric: local_minima, method: astar, band: {min: 1000, max: 4000},
     text: Local minima met under A*}
  - {id: roadmap-minima, source: Table 1, paper: 255, metric: local_minima, method: roadmap, band: {min: 125, max: 510},
     text: Local minima met under the roadmap}
  - {id: minima-ratio, source: Table 1, paper: 7.9, metric: local_minima, ratio: [astar, roadmap], band: {min: 4, max: 16},
     text: A* meets several times as many local minima}
  - {id: escape-ratio, source: Table 1, paper: 45, metric: escape_time, ratio: [astar, roadmap], band: {min: 15, max: 135},
     text: A* spends far longer escaping them}
  - {id: path-ratio, source: Figure 9(b), paper: "> 1", metric: path_length, ratio: [roadmap, astar], band: {min: 1, max: 1.35},
     text: Roadmap paths are a bit longer}
  - {id: roadmap-sooner, source: Figure 9(c), paper: sooner, metric: finish_time, less: [roadmap, astar],
     text: "The roadmap flock finishes first, both finishing"}
  - {id: init-time, source: Table 1, paper: 6.8, metric: init_time, ratio: [astar, roadmap], band: {above: 1},
     text: The grid takes longer to set up than the roadmap}
  - {id: search-time, source: Table 1, paper: 8.8, metric: search_time, ratio: [astar, roadmap], band: {above: 1},
     text: A* takes longer to find paths}
