title: Point masses, hoppers and bicyclists settle (Figure 7)
paper: Brogan and Hodgins, "Group Behaviors for Systems with Significant Dynamics"
# The bodies' own values are the defaults. docs/group-dynamics.md says why each was chosen.
scenario: group
seeds: 20
step: 0.05                 # a third of a stance, and half of what keeps point masses stable
time_limit: 60             # three times the slowest settling, so that the last radius is the settled one
speed: 2                   # paper
separation: 2.5            # paper
perception: {neighbors: 30}  # paper
flock:
  count: 105               # paper
  view_radius: 24          # paper
  radius: 0.35             # half a leg's length, and about a rider's half width
  start:
    aspect: 1              # a square; from a longer start, neither group settles as soon as the paper's
    spacing: 2             # the group then spans about r, as in the paper
    jitter: 0.3            # no two start overlapping
methods:
  - point
  - hopper
  - {name: bicycle, set: {flock.count: 6, speed: 4.8}}  # paper

claims:
  - {id: point-settle, source: Figure 7, paper: "< 7", metric: settle_time, method: point, band: {max: 7},
     text: Point masses settle in under 7 s}
  - {id: hopper-settle, source: Figure 7, paper: 21, metric: settle_time, method: hopper, band: {min: 14, max: 28},
     text: Hoppers settle in about 21 s}
  - {id: round-groups, source: Figure 7, paper: nearly circular, metric: axis_ratio, method: hopper, band: {max: 1.2},
     also: [{metric: axis_ratio, method: point, band: {max: 1.2}}],
     text: Both groups end nearly circular}
  - {id: pentagon, source: Figure 7, paper: seen once, metric: pentagon, method: bicycle, share_within: {min: 1}, band: {min: 0.5},
     text: The bicyclists form a pentagon with one in the centre}
