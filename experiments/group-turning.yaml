title: Groups turn left and then right (Figure 8)
paper: Brogan and Hodgins, "Group Behaviors for Systems with Significant Dynamics"
# The bodies' own values are the defaults. docs/group-dynamics.md says why each was chosen.
scenario: group
seeds: 20
step: 0.05                 # as in group-steady
warm_up: 25                # the paper starts in a steady state, which hoppers reach in about 20 s
time_limit: 50             # 20 s on the last leg too
speed: 2                   # paper
schedule:
  - {at: 10, heading: 45}  # paper: 45° left; the 10 s lets one snapshot show the group before it
  - {at: 30, heading: -45} # paper: 20 s later, 90° right
separation: 2.5            # paper
perception: {neighbors: 30}  # paper
flock:
  count: 105               # paper
  view_radius: 24          # paper
  radius: 0.35             # as in group-steady
methods:
  - point
  - hopper
  - {name: hopper-wide, use: hopper, set: {separation: 3.5}}  # the paper names no value; this is a metre more
  - name: bicycle
    set: {flock.count: 6, speed: 5.5, schedule: [{at: 10, heading: 22.5}, {at: 30, heading: -22.5}]}  # paper
  - {name: bicycle-sharp, use: bicycle, set: {flock.count: 6, speed: 5.5}}  # paper: their own speed, on the hoppers' course

claims:
  - {id: point-turn, source: Results, paper: 0, metric: collisions, method: point, band: {max: 0},
     text: Point masses turn without a collision}
  - {id: bicycle-turn, source: Results, paper: 0, metric: collisions, method: bicycle, band: {max: 0},
     text: Bicyclists make their gentler turns without a collision}
  - {id: hopper-turn, source: Results, paper: "> 0", metric: collisions, method: hopper, band: {above: 0},
     text: Hoppers collide when the direction changes}
  - {id: wider-is-safer, source: Results, paper: fewer, metric: collisions, less: [hopper-wide, hopper],
     text: A larger separation gives hoppers fewer collisions}
  - {id: bicycle-limits, source: Figure 8, paper: worse, metric: heading_error, less: [hopper, bicycle-sharp],
     text: Bicyclists track the hoppers' sharper course worse than hoppers do}
