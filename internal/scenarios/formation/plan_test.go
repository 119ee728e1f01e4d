package formation

import "testing"

func TestBadShapesAreRefusedWithTheCause(t *testing.T) {
	for shape, cause := range map[string]string{
		"[]":                                     "the shape is empty",
		"{}":                                     "the shape is empty",
		"[[0, 0], [9, 9]]":                       "at least 3 corners",
		"[[0, 0], [5, 5], [9, 9]]":               "lie on one line",
		"[[0, 0], [20, 20], [20, 0], [0, 30]]":   "crosses itself",
		"[[0, 0], [2, 0], [2, 2], [0, 2]]":       "too small: it has 4 m², and 60 agents",
		"{name: star, area: 5}":                  "too small",
		"[[0, 0], [400, 0], [400, .1], [0, .1]]": "too thin",
		"{name: square, area: 1e6}":              "the world cannot hold",
		"sqare":                                  "square",
		"[[0, 0], [10, 10], [30, 30], [30, 0], [10, 10], [0, 15]]": "crosses itself",
	} {
		bench.Refuses(t, "scenario: formation\nformation: {shape: "+shape+"}", "formation.shape", cause)
		bench.Refuses(t, "scenario: formation\ntimeline: [{at: 1, morph: "+shape+"}]", "timeline.0.morph", cause)
	}
}

func TestBadCommandsAreRefusedWithTheCause(t *testing.T) {
	const bend = "points: [[10, 10], [50, 50], [90, 10]]"
	for commands, cause := range map[string]string{
		"{at: 1}":                                                "does nothing",
		"{at: 1, rotate: 5, scale: 2}":                           "rotate and scale",
		"{at: 1, morph: star, over: 2}":                          "takes no duration",
		"{at: 1, move: [200, 0]}":                                "outside the world",
		"{at: 1, scale: 0.7}, {at: 2, scale: 0.5}":               "timeline.1.scale: the shape is too small",
		"{at: 1, add_agents: 500}":                               "536 agents",
		"{at: 1, remove_agents: 37}":                             "only 36 agents",
		"{at: 1, flock: mian, rotate: 5}":                        "main",
		"{at: 2, rotate: 5}, {at: 1, remove_flock: main}":        "removed by then",
		"{at: 1, add_flock: {name: main, count: 5}}":             "is taken",
		"{at: 1, deform: [[0, 0], [9, 0], [9, 9]]}":              "has 4 corners",
		"{at: 1, deform: [[-5, -5], [5, 5], [5, -5], [-5, 6]]}":  "crosses itself",
		"{at: 1, deform: [[-5, -5], [-5, 5], [5, 5], [5, -5]]}":  "on the way",
		"{at: 1, deform: [[0, 0], [1, 0], [1, 1], [0, 1]]}":      "too small",
		"{at: 1, follow: []}":                                    "at least 2 control points",
		"{at: 1, follow: [[5, 5], [5, 5]]}":                      "no length",
		"{at: 1, follow: [[5, 5], [500, 5]]}":                    "leaves the world",
		"{at: 1, follow: {" + bend + ", degree: 3}}":             "at least 4 control points",
		"{at: 1, follow: {" + bend + ", weights: [1, 1]}}":       "follow.weights: bad weights",
		"{at: 1, follow: {" + bend + ", knots: [0, 0, 1, 1]}}":   "follow.knots: bad knot vector: 3 control points of degree 2 need 6 knots",
		"{at: 1, follow: {" + bend + ", knots: [0,0,2,1,3,3]}}":  "never decrease",
		"{at: 1, add_agents: {count: 3, from: [-1, 0]}}":         "outside the world",
		"{at: 1, flock: main, add_flock: {name: b, count: 100}}": "does not take this key",
	} {
		bench.Refuses(t, block+"timeline: ["+commands+"]", cause)
	}
}

func TestBadSettingsAreRefusedWithTheCause(t *testing.T) {
	for keys, cause := range map[string]string{
		"terrain: {max_slope: 1}":                                  "at least 2 rows",
		"terrain: [[0, 1], [0]]":                                   "row 2 has 1 heights",
		"terrain: nowhere.csv":                                     "no file",
		"flock: {count: 1001}\nformation: {mapping: exact}":        "1000 agents at most",
		"flock: {start: [[5, 5]]}\nformation: {formed: true}":      "remove one of the two",
		"flock: {count: 2000000}\nworld: {size: [100000, 100000]}": "several flocks",
	} {
		bench.Refuses(t, "scenario: formation\n"+keys, cause)
	}
}
