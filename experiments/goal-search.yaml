title: Searching for a hidden goal (Figures 6 and 10b)
paper: Bayazit, Lien and Amato, "Better Group Behaviors using Rule-Based Roadmaps"
scenario: goal-search
seeds: 30
step: 0.1                  # paper
time_limit: 360            # long enough for 90% of the searchers to arrive, on nearly every seed
world:
  size: [80, 100]          # paper
  # The paper has 16 obstacles of six shapes on 24% of the ground, and areas that
  # only narrow passages reach. This is the map of covering.yaml.
  obstacles:
    # The south-west room: an L and a slab
    - polygon: [[20, 0], [24, 0], [24, 24], [11.6, 24], [11.6, 20], [20, 20]]
    - polygon: [[0, 20], [10, 20], [10, 24], [0, 24]]
    # The north-east room: an L and a slab
    - polygon: [[54, 100], [54, 76], [68.4, 76], [68.4, 80], [58, 80], [58, 100]]
    - polygon: [[70, 76], [80, 76], [80, 80], [70, 80]]
    # The north-west room: a U and a slab
    - polygon: [[6, 68], [10, 68], [10, 90], [28, 90], [28, 68], [32, 68], [32, 94], [6, 94]]
    - polygon: [[10, 68], [26.4, 68], [26.4, 72], [10, 72]]
    # The south-east room: a U and a slab
    - polygon: [[50, 6], [74, 6], [74, 32], [70, 32], [70, 10], [54, 10], [54, 32], [50, 32]]
    - polygon: [[55.6, 28], [70, 28], [70, 32], [55.6, 32]]
    # Open ground: three triangles, three hexagons and two crosses
    - polygon: [[31, 6], [45, 8], [37, 22]]
    - polygon: [[37, 80], [49, 78], [44, 94]]
    - polygon: [[4, 54], [20, 52], [9, 64]]
    - polygon: [[6, 38], [10, 32], [18, 32], [22, 38], [18, 44], [10, 44]]
    - polygon: [[61, 44], [64.5, 38], [71.5, 38], [75, 44], [71.5, 50], [64.5, 50]]
    - polygon: [[35, 67], [38.5, 62], [45.5, 62], [49, 67], [45.5, 72], [38.5, 72]]
    - polygon: [[32.5, 27], [37.5, 27], [37.5, 31.5], [42, 31.5], [42, 36.5], [37.5, 36.5], [37.5, 41], [32.5, 41], [32.5, 36.5], [28, 36.5], [28, 31.5], [32.5, 31.5]]
    - polygon: [[59.5, 54], [64.5, 54], [64.5, 59.5], [70, 59.5], [70, 64.5], [64.5, 64.5], [64.5, 70], [59.5, 70], [59.5, 64.5], [54, 64.5], [54, 59.5], [59.5, 59.5]]
flock:
  count: 50                # paper
  view_radius: 5           # paper
  radius: 0.4              # two agents just fit through a door side by side
  max_speed: 3             # as in covering.yaml
  start: {center: [47, 38], sigma: 3}   # near enough to the goal for a lucky searcher to go straight there
steering:
  alignment: 0.35          # a flock that keeps together: it holds back its front runners,
  cohesion: 0.1            # which is what lets a lone searcher get there first
  separation_radius: 1.6   # two body widths, so that all 50 fit in the goal area
  obstacle_radius: 1.5     # early enough to turn basic agents, which bounce about in the paper
roadmap:
  nodes: 120               # paper
  neighbors: 4             # paper
  candidates: 50           # even spacing: the paper assumes a roadmap that reaches everywhere
rules:
  default: rules/goal-search.star
  goal: rules/hidden-goal.star
  reach: 5                 # the sensing range, as in Algorithm 5.1; it gave the least lag
goals: [[60, 22]]          # in the south-east room, out of range of its door
goal_radius: 5             # the sensing range
methods: [basic, roadmap, ideal]

claims:
  - {id: basic-finds-nothing, source: Section 6.3, paper: 0, metric: arrived_35s, method: basic, band: {max: 1},
     text: Basic flocking finds no goal within 35 s}
  - {id: search-lag, source: Figure 10(b), paper: 5, metric: arrival_90, difference: [roadmap, ideal], band: {min: 0, max: 10},
     text: "Searching takes only 5 s longer than knowing the goal (read when 90% have arrived)"}
  - {id: early-finders, source: Section 6.3, paper: seen once, metric: first_arrival, share_less: [roadmap, ideal], band: {above: 0},
     text: A searcher can reach the goal before any ideal agent}
