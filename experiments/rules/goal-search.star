# Goal searching: Algorithm 5.3 and Script 5.3.I of Bayazit, Lien and Amato.
# Agents prefer heavy edges, and lighten those that led nowhere. The goal's own
# node runs hidden-goal.star, which makes the way there a trail.

POWER = setting("power", 20)  # how strongly heavy edges are preferred
GAIN = setting("gain", 0)  # the weight that an agent adds to an edge that it takes
PENALTY = setting("penalty", 0.5)  # what a useless edge's weight is multiplied by
TRAIL = setting("trail", 10)  # only a way to the goal gets heavier than this
RECALL = setting("recall", 0)  # 1 adds relay(), which is not in the paper
FADE = setting("fade", 10 * flock.view_radius)  # as in hidden-goal.star

agent_vars = {"visited": set(), "backing": False}

def retract(path, length):
    """Cuts the path to a length, and lightens the edges that it loses."""
    for edge in path.edges[length - 1:]:
        if edge.weight <= TRAIL:
            edge.weight *= PENALTY
    while len(path) > length:
        path.pop()

def relay(path):
    """Extends any trail that the path touches along the rest of the path."""
    reward = 0
    for edge in path.edges:
        reward = max(edge.weight - TRAIL, reward * math.exp(-edge.length / FADE))
        if reward > 0:
            edge.weight = TRAIL + reward

def on_arrive(agent, node):
    path = agent.path
    if path.current() != node:
        path.push(node)
    came_from = path[-2] if len(path) > 1 else None
    retract(path, list(path).index(node) + 1)  # a cycle, if the node is there twice
    agent.visited.add(node)

    if RECALL:
        relay(path)
    trail = [edge for edge in node.edges if edge.weight > TRAIL]
    if agent.backing:
        ways = [edge for edge in node.edges if edge.end not in agent.visited]
    else:
        ways = [edge for edge in node.edges if edge.end != came_from]

    # Lines 6 and 7: back out of a dead end, to a node with an unvisited edge.
    agent.backing = not trail and not ways and len(path) > 1
    if agent.backing:
        retract(path, len(path) - 1)
        agent.goal = path.current()
        return

    edge = node.prob_max_edge(trail, 20) or node.prob_max_edge(ways or node.edges, POWER)  # lines 9 and 10
    if edge:
        edge.weight = max(edge.weight, min(edge.weight + GAIN, TRAIL))
        path.push(edge.end)
        agent.goal = edge.end
