# Goal searching: Algorithm 5.3 and Script 5.3.I of Bayazit, Lien and Amato.
# Agents prefer heavy edges, and lighten those that led nowhere. The goal's own
# node runs hidden-goal.star, which makes the way there heavier than 1.

POWER = setting("power", 20)  # how strongly heavy edges are preferred
PENALTY = setting("penalty", 0.5)  # what a useless edge's weight is multiplied by

agent_vars = {"tried": set(), "backing": False}

def rewarded(edge):
    return edge.weight > 1

def retract(path, node):
    """Lightens and forgets all of the path that comes after node."""
    for edge in reversed(path.edges):
        if edge.end == node:
            break
        if not rewarded(edge):
            edge.weight *= PENALTY
        path.pop()

def on_arrive(agent, node):
    path = agent.path
    came_from = path.current()
    if node in path:  # it has gone round a cycle, or is backing out of a dead end
        retract(path, node)
    else:
        path.push(node)  # line 5
    agent.tried.add(node)

    if agent.backing:
        ways = [edge for edge in node.edges if rewarded(edge) or edge.end not in agent.tried]
    else:
        ways = [edge for edge in node.edges if rewarded(edge) or edge.end != came_from]

    # Lines 6 and 7: back out of a dead end, to a node with an unvisited edge.
    agent.backing = not ways and len(path) > 1
    if agent.backing:
        agent.goal = path[-2]
        return

    edge = node.prob_max_edge(ways or node.edges, POWER)  # lines 9 and 10
    if edge:
        agent.goal = edge.end
