title: Filling, morphing and deforming a formation (sections 4.1 to 4.3)
paper: Ho, Ong, Chen and Tan, "FAME, Soft Flock Formation Control for Collective Behavior Studies and Rapid Games Development"
scenario: formation
# The paper gives no numbers, so every value is ours.
seeds: 30
step: 0.1                  # an agent moves less than its own width
time_limit: 76             # the last command, and time to settle
world: {size: [60, 60]}    # the walls play no part
flock:
  count: 100               # enough to fill a star's points, and quick to assign exactly
  radius: 0.25             # the default agent: a person who jogs
  max_speed: 3
  start: {center: [30, 14]}  # outside the shape, so that some arrive before others
formation:
  shape: star              # concave
  center: [30, 38]
  first_mapping: arbitrary # section 4.1 names no mapping for a new flock
swap: {period: 2}          # paper: "every few seconds"
timeline:
  # The flock has 30 s to form, which is enough without swaps too. Each morph is
  # on the spot, where a mapping has no long common journey to hide its waste in.
  - {at: 30, morph: u}
  - {at: 40, morph: circle}
  - {at: 50, morph: [[-10, -6], [0, -6], [10, -6], [10, 6], [0, 6], [-10, 6]]}
  # From convex to concave, with corners that move at up to half the agents' top speed.
  - {at: 60, over: 6, deform: [[-14, -9], [0, -1], [14, -9], [11, 3], [0, 12], [-11, 3]]}
  # From there to another concave shape, still on the first one's coordinates.
  - {at: 66, over: 7, deform: [[-11, -9], [0, -4], [12, -11], [13, 9], [0, 3], [-14, 8]]}
methods:
  - {name: eq5, use: fame, set: {swap.rule: distance}}   # paper
  - {name: eq6, use: fame, set: {swap.rule: squared}}    # paper
  - {name: no_swaps, use: fame, set: {swap.rule: none}}

claims:
  - id: fills-shape
    source: Section 4.1
    text: Once settled, agents are inside the polygon, concave ones too
    paper: inside
    metric: inside_settled
    method: eq5
    band: {min: 98}
    also: [{metric: inside_settled, method: eq6, band: {min: 98}}]
  - id: swaps-help
    source: Section 4.2
    text: Swapping destinations fills the shape sooner, by either equation
    paper: sooner
    metric: fill_time
    less: [eq5, no_swaps]
    also: [{metric: fill_time, less: [eq6, no_swaps]}]
  - {id: short-mapping, source: Section 4.3, paper: small, metric: mapping_ratio, method: eq5, band: {max: 1.05},
     text: The morph's total distance is close to the least possible}
  - {id: deforms, source: Section 4.3, paper: inside, metric: inside_deforming, method: eq5, band: {min: 95},
     text: Agents stay inside while the control points move}
