title: Through a narrow passage (Figures 11 and 12)
paper: Bayazit, Lien and Amato, "Better Group Behaviors using Rule-Based Roadmaps"
scenario: narrow-passage
seeds: 30
step: 0.1                  # paper, in its other experiments
time_limit: 300            # several times what any run takes
world:
  size: [90, 50]           # room for the whole flock on either side
  obstacles:               # paper: two mountains, with the only way between them
    # The pass is 2.4 m wide, which is three bodies, and about 10 m long.
    - polygon: [[26, 0], [58, 0], [53, 10], [50, 13], [47, 24.8], [42, 23.8], [37, 22.8], [33, 14], [30, 11]]
    - polygon: [[27, 50], [31, 39], [34, 36], [37, 25.2], [42, 26.2], [47, 27.2], [51, 37], [54, 40], [59, 50]]
flock:
  count: 50                # paper
  radius: 0.4              # this and the next two are as in covering.yaml
  max_speed: 3
  view_radius: 5
  start: {center: [8, 34], sigma: 4}    # well back from the entrance, and off its axis
goals: [[80, 20]]          # paper: on the other side
rules:
  default: rules/homing.star
  narrow: rules/narrow-passage.star
  clearance: 2             # takes in the pass and its two mouths, and no open ground
methods: [naive, leader, farthest]

claims:
  - id: all-pass
    source: Figures 11 and 12
    paper: 50
    text: Every agent gets through, under each strategy
    metric: arrived
    method: leader
    band: {min: 50, max: 50}
    also:
      - {metric: arrived, method: naive, band: {min: 50, max: 50}}
      - {metric: arrived, method: farthest, band: {min: 50, max: 50}}
  - {id: queue-clearance, source: Figure 11, paper: further apart, metric: passage_spacing, less: [naive, leader],
     text: Following the leader keeps agents further apart in the passage than naive homing}
  - {id: queue-contacts, source: Figure 12, paper: fewer, metric: passage_contacts, less: [leader, naive],
     text: It has fewer contacts there}
  - {id: milling, source: Section 5.3, paper: milling, metric: approach_length, less: [leader, farthest],
     text: Picking the farthest agent next adds travel at the entrance}
