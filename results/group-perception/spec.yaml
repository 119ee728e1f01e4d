name: group-perception
title: What hoppers see, and when they can act on it (Figures 3 and 5)
paper: Brogan and Hodgins, "Group Behaviors for Systems with Significant Dynamics"
scenario: group
seeds: 10
first_seed: 1
series: true
step: 0.05
time_limit: 80
warm_up: 0
world:
  size: [100, 100]
flock:
  count: 105
  radius: 0.35
  view_radius: 24
  mass_spread: 0
  start:
    aspect: 1
    spacing: 2
    jitter: 0.3
speed: 2
perception:
  neighbors: 30
  occlusion: false
  position_noise: 0
  velocity_noise: 0
separation: 2.5
avoidance:
  range: 8
  margin: 1
  weight: 300
point:
  position_gain: 1700
  velocity_gain: 170
hopper:
  mass: 17
  tilt_inertia: 0.68
  yaw_inertia: 1.02
  hip_offset: 0.05
  leg_length: 0.7
  leg_stiffness: 6800
  leg_damping: 68
  flight_time: 0.4
  thrust_gain: 0.8
  attitude_gain: 102.00000000000001
  attitude_damping: 17
  foot_gain: 0.09999999999999998
  max_acceleration: 2
  integration_step: 0.0125
bicycle:
  wheelbase: 1.02
  trail: 0.08
  steer_tilt: 18
  rear_wheel:
    radius: 0.3
    mass: 2
    ixx: 0.0603
    iyy: 0.12
  frame:
    x: 0.3
    height: 0.9
    mass: 85
    ixx: 9.2
    iyy: 11
    izz: 2.8
    ixz: 2.4
  fork:
    x: 0.9
    height: 0.7
    mass: 4
    ixx: 0.05892
    iyy: 0.06
    izz: 0.00708
    ixz: -0.00756
  front_wheel:
    radius: 0.35
    mass: 3
    ixx: 0.1405
    iyy: 0.28
  crank_length: 0.17
  gear: 2.5
  crank_gain: 200
  roll_gain: 2
  roll_rate_gain: 0.5
  yaw_rate_gain: 0
  yaw_gain: 0.8
  servo_gain: 150
  servo_damping: 8
  position_gain: 1.2
  velocity_gain: 1
  max_acceleration: 2
  integration_step: 0.0125
mix: [hopper, bicycle, point]
methods:
  - name: few-close
    use: hopper
    set:
      perception.neighbors: 6
      separation: 2
  - hopper
  - name: all-wide
    use: hopper
    set:
      perception.neighbors: 104
      separation: 3.5
  - name: few
    use: hopper
    set:
      perception.neighbors: 6
  - name: occluded
    use: hopper
    set:
      perception.occlusion: true
  - name: short-behind
    use: hopper
    set:
      perception.rear_radius: 2.5
claims:
  - id: more-is-tighter
    source: Figure 3
    text: Seeing more others brings the nearest closer even with a larger separation
    paper: closer
    metric: nearest_neighbor
    less: [all-wide, hopper]
    also:
      - metric: nearest_neighbor
        less: [hopper, few-close]
  - id: few-is-erratic
    source: Results
    text: Seeing few others gives more variation in velocity
    paper: more
    metric: velocity_variation
    less: [hopper, few]
  - id: occlusion-ripples
    source: Results
    text: Occlusion gives more variation in velocity
    paper: more
    metric: velocity_variation
    less: [hopper, occluded]
  - id: hopper-delay
    source: Figure 5
    text: A new desired velocity changes nothing until the next stance
    paper: "0"
    metric: flight_velocity_change
    method: hopper
    band:
      max: 1e-09
