title: A formation on a path, past obstacles, another flock and hills (sections 3 and 4.4)
paper: Ho, Ong, Chen and Tan, "FAME, Soft Flock Formation Control for Collective Behavior Studies and Rapid Games Development"
scenario: formation
# The paper gives no numbers, so every value is ours.
seeds: 30
step: 0.1                  # an agent moves less than its own width
time_limit: 100            # the run ends as the path does, so nobody catches up at rest
world:
  size: [150, 70]          # holds the path with room to spare
  obstacles:               # one of each kind, on the path and at least half as wide as the formation
    - circle: {center: [38, 48.5], radius: 1.5}
    - polygon: [[71, 36], [75, 39], [73, 35.5], [76, 34], [72, 32]]
terrain:
  file: terrain/knoll.csv  # a steep knoll on the path, then a ridge that can be climbed
  max_slope: 0.5           # a third of the knoll's steepest, and over twice the ridge's
flock:
  count: 60                # fills the column at the default spacing
  radius: 0.25             # the default agent: a person who jogs
  max_speed: 3
formation:
  shape: [[0, 0], [24, 0], [24, 6], [0, 6]]   # a column about as long as a bend
  formed: true             # forming up is formation-morph's subject
timeline:
  # An S at half the agents' top speed, which leaves them enough to catch up.
  - {at: 0, follow: {points: [[16, 22], [28, 44], [52, 60], [72, 36], [92, 12], [114, 24], [134, 40]], speed: 1.5}}
  # The other flock and the moving obstacle are timed to go through the column.
  - {at: 22, add_flock: {name: crossers, count: 20, shape: square, center: [46, 28], heading: 60}}
  - {at: 22, flock: crossers, move: [66, 63], over: 27}
  - {at: 49, remove_flock: crossers}   # so that only the column counts at the end
  - {at: 52, add_obstacle: {center: [97, 45], radius: 1.5, velocity: [-0.7, -1.7]}, over: 24}
methods:
  - {name: bent, use: fame, set: {formation.bend: true}}   # paper
  - {name: rigid, use: fame, set: {formation.bend: false}}

claims:
  - {id: bends, source: "Section 4.4, Figure 6", paper: closer, metric: path_distance, less: [bent, rigid],
     text: A bent formation stays closer to the path than a rigid one}
  - {id: recovers, source: Section 1, paper: returns, metric: in_place, method: bent, band: {min: 98},
     text: Agents are back in place after obstacles and a crossing flock}
  - {id: terrain, source: Section 3, paper: 0, metric: steep_steps, method: bent, band: {min: 0, max: 0},
     text: No agent climbs a slope above the limit}
