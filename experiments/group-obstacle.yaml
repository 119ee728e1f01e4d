title: Groups pass an obstacle (Figure 8)
paper: Brogan and Hodgins, "Group Behaviors for Systems with Significant Dynamics"
# The bodies' own values are the defaults. docs/group-dynamics.md says why each was chosen.
scenario: group
seeds: 20
step: 0.05                 # as in group-steady
warm_up: 25                # as in group-turning
time_limit: 45             # about twice what hoppers need to rejoin
speed: 2                   # paper
separation: 2.5            # paper
perception: {neighbors: 30}  # paper
world:
  obstacles:
    - circle: {center: [10, 0], radius: 2}  # paper: 8 m from the group's front edge
avoidance:
  range: 8                 # paper
  margin: 1                # the default; the bicycles also cleared the obstacle at 0.25 and 0.5, on five seeds
  weight: 300              # at 8 m it then outweighs a bicyclist's five neighbours
flock:
  count: 105               # paper
  view_radius: 24          # paper
  radius: 0.35             # as in group-steady
  start: {front: [0, 0]}   # straight at the obstacle, which is the hardest case
methods:
  - point
  - hopper
  - name: bicycle
    set:
      flock.count: 6       # paper
      speed: 4.8           # paper: their steady speed
      time_limit: 18.75    # the same 90 m

claims:
  - {id: all-avoid, source: Figure 8, paper: 0, metric: obstacle_hits, method: bicycle, band: {max: 0},
     also: [{metric: obstacle_hits, method: hopper, band: {max: 0}}, {metric: obstacle_hits, method: point, band: {max: 0}}],
     text: All three groups avoid the obstacle}
  - {id: point-rejoins, source: Results, paper: sooner, metric: rejoin_time, less: [point, hopper],
     text: Point masses rejoin sooner than hoppers}
  - {id: bicycle-closest, source: Results, paper: closer, metric: obstacle_distance, less: [bicycle, hopper],
     also: [{metric: obstacle_distance, less: [bicycle, point]}],
     text: Bicyclists pass closest to the obstacle}
