title: What hoppers see, and when they can act on it (Figures 3 and 5)
paper: Brogan and Hodgins, "Group Behaviors for Systems with Significant Dynamics"
# The hopper's own values are the defaults. docs/group-dynamics.md says why each was chosen.
scenario: group
seeds: 10                  # the differences are many times their spread
step: 0.05                 # as in group-steady
time_limit: 80             # paper
speed: 2                   # paper
separation: 2.5            # paper
perception: {neighbors: 30}  # paper
flock:
  count: 105               # paper
  view_radius: 24          # paper
  radius: 0.35             # as in group-steady
  start: {spacing: 2}      # paper: one start for all; the value is that of group-steady
methods:
  # Figure 3's values are not in the paper's text. These lie either side of its usual ones.
  - {name: few-close, use: hopper, set: {perception.neighbors: 6, separation: 2}}
  - hopper
  - {name: all-wide, use: hopper, set: {perception.neighbors: 104, separation: 3.5}}
  # Each of these differs from hopper in one key.
  - {name: few, use: hopper, set: {perception.neighbors: 6}}              # one ring of neighbours
  - {name: occluded, use: hopper, set: {perception.occlusion: true}}      # paper
  - {name: short-behind, use: hopper, set: {perception.rear_radius: 2.5}} # paper; as far as D

claims:
  - {id: more-is-tighter, source: Figure 3, paper: closer, metric: nearest_neighbor, less: [all-wide, hopper],
     also: [{metric: nearest_neighbor, less: [hopper, few-close]}],
     text: Seeing more others brings the nearest closer even with a larger separation}
  - {id: few-is-erratic, source: Results, paper: more, metric: velocity_variation, less: [hopper, few],
     text: Seeing few others gives more variation in velocity}
  - {id: occlusion-ripples, source: Results, paper: more, metric: velocity_variation, less: [hopper, occluded],
     text: Occlusion gives more variation in velocity}
  - {id: hopper-delay, source: Figure 5, paper: 0, metric: flight_velocity_change, method: hopper, band: {max: 1e-9},
     text: A new desired velocity changes nothing until the next stance}
