name: tau-passage
title: Flocking by time to contact, through a narrow space (Figure 6)
paper: Kon, Yokokawa and Ito, "Control of flock behavior by using tau-margin"
scenario: tau
seeds: 30
first_seed: 1
series: true
step: 0.005
time_limit: 300
world:
  size: [85, 40]
  obstacles:
    - circle:
        center: [50, 10]
        radius: 5
    - circle:
        center: [50, 30]
        radius: 5
flock:
  count: 10
  min_radius: 0.3
  max_radius: 2.5
  spread: 15.811388300841898
  start_gap: 0.5
leader:
  radius: 0.5
  start: [20, 20]
  speed: 0.9
  gain: 28
  damping: 40
body:
  mass: 5
  drag: 0.000018
eye:
  half_angle: 135
  focal_length: 0.02
  look_back: true
  image: rim
tau:
  gain: 50
  cohesion: 30
  separation_band: 5
  alignment_band: 30
boids:
  view_radius: 40
  separation_gap: 2
  separation: 30
  alignment: 20
  cohesion: 5
measure:
  group_gap: 10
  before: 35
  gap: 50
methods: [tau, boids]
claims:
  - id: no-collisions
    source: Section 4.2.2
    text: Agents avoid each other and the obstacles without knowing any distance
    paper: none in one run
    metric: collisions
    method: tau
    share_within:
      max: 0
    band:
      min: 0.9
  - id: follows
    source: Section 4.2.2
    text: All nine followers pass the obstacles and end in one group with the leader
    paper: all in one run
    metric: follows
    method: tau
    share_within:
      min: 1
    band:
      min: 0.8
  - id: reforms
    source: Section 4.2.2
    text: The flock is narrower in the gap than before it
    paper: narrower
    metric: width_change
    method: tau
    negative: true
    allow_missing: true
