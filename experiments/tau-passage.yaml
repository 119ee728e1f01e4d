title: Flocking by time to contact, through a narrow space (Figure 6)
paper: Kon, Yokokawa and Ito, "Control of flock behavior by using tau-margin"
scenario: tau
seeds: 30
step: 0.005                # the largest alignment force then changes a velocity by 1.5 m/s
time_limit: 300            # over twice what the leader needs
world:
  size: [85, 40]        # the leader ends about 30 m past the last obstacle
  obstacles:
    # A gap of 10 m: two of the largest bodies, and less than the 13 m that the flock takes in the open.
    - circle: {center: [50, 10], radius: 5}
    - circle: {center: [50, 30], radius: 5}
flock:
  count: 10                # paper
  min_radius: 0.3          # paper
  max_radius: 2.5          # paper
leader:
  radius: 0.5              # paper
  start: [20, 20]          # room for the followers on its left
  speed: 0.9               # slow enough for followers that an obstacle holds up
  gain: 28                 # a drive of 25 N from rest; a weaker leader is herded by its flock
  damping: 40              # keeps it on its line
body: {mass: 5, drag: 1.8e-5}                # paper
eye: {half_angle: 135, focal_length: 0.02}   # paper
tau: {gain: 50, cohesion: 30, separation_band: 5, alignment_band: 30}   # paper
measure:
  before: 35               # the flock has closed up from its start, and is 10 m short of the obstacles
  gap: 50                  # the narrowest place
methods: [tau, boids]

claims:
  - {id: no-collisions, source: Section 4.2.2, paper: none in one run, metric: collisions, method: tau,
     share_within: {max: 0}, band: {min: 0.9},
     text: Agents avoid each other and the obstacles without knowing any distance}
  - {id: follows, source: Section 4.2.2, paper: all in one run, metric: follows, method: tau,
     share_within: {min: 1}, band: {min: 0.8},
     text: All nine followers pass the obstacles and end in one group with the leader}
  - {id: reforms, source: Section 4.2.2, paper: narrower, metric: width_change, method: tau, negative: true,
     allow_missing: true,  # a flock that does not all reach the gap has no width there, and follows counts it as a failure
     text: The flock is narrower in the gap than before it}
