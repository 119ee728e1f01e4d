name: boids
title: A free flock in a periodic square, under two sets of rules
scenario: boids
seeds: 100                # as many as the framework comparison times

# The comparison's small flock (JuliaDynamics, ABMFrameworksComparison).
world: {size: [100, 100], wrap: true}
step: 1
time_limit: 100
flock:
  count: 200
  view_radius: 5
  max_speed: 1

methods: [abm, reynolds]
