package planners

import (
	"cmp"
	"math"
	"slices"

	"flockbench/internal/geom"
)

// sightLimit is how many nearby nodes are tried when looking for one in sight.
const sightLimit = 12

// Join connects the roadmap's pieces wherever the free space allows: by a
// straight edge if one fits, and otherwise by a chain of new nodes.
func (r *Roadmap) Join() {
	r.joinByEdges()
	sealed := map[int32]bool{} // nodes of pieces that lead nowhere else
	for {
		// Flooding from the smallest piece is cheapest, and the last piece needs none.
		open := slices.DeleteFunc(r.piecesBySize(), func(piece []int32) bool { return sealed[piece[0]] })
		if len(open) < 2 {
			return
		}
		from := open[0][0]
		toward := r.Nodes[slices.MinFunc(open[len(open)-1], func(a, b int32) int {
			return cmp.Compare(r.Nodes[a].Dist2(r.Nodes[from]), r.Nodes[b].Dist2(r.Nodes[from]))
		})]
		if !r.bridge(from, toward) {
			sealed[from] = true
		}
	}
}

// piecesBySize lists each piece's nodes in order, smallest piece first.
func (r *Roadmap) piecesBySize() [][]int32 {
	var pieces [][]int32
	place := map[int32]int{}
	for node := range int32(len(r.Nodes)) {
		i, known := place[r.Piece(node)]
		if !known {
			i, pieces = len(pieces), append(pieces, nil)
			place[r.Piece(node)] = i
		}
		pieces[i] = append(pieces[i], node)
	}
	slices.SortStableFunc(pieces, func(a, b []int32) int { return len(a) - len(b) })
	return pieces
}

// joinByEdges is Kruskal's algorithm over nearby nodes of different pieces.
func (r *Roadmap) joinByEdges() {
	pieces := r.piecesBySize()
	var candidates []Edge
	var near []int32
	for _, piece := range pieces[:max(len(pieces)-1, 0)] {
		for _, a := range piece {
			near = r.Nearest(r.Nodes[a], sightLimit, near[:0])
			for _, b := range near {
				if r.Piece(a) != r.Piece(b) {
					candidates = append(candidates, Edge{a, b, r.Nodes[a].Dist(r.Nodes[b])})
				}
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b Edge) int { return cmp.Compare(a.Length, b.Length) })
	for _, e := range candidates {
		if r.Piece(e.A) != r.Piece(e.B) && r.world.Clear(r.Nodes[e.A], r.Nodes[e.B], r.radius) {
			r.AddEdge(e.A, e.B)
			r.JoinEdges++
		}
	}
}

// bridge floods from a node until it sees another piece, and lays a chain there.
func (r *Roadmap) bridge(from int32, toward geom.Vec) bool {
	trail, to, found := r.floodToNode(r.Nodes[from], toward, func(node int32) bool { return r.Piece(node) != r.Piece(from) })
	if !found {
		return false
	}
	// Start from the last node of this piece that the trail passes.
	first := 0
	for i := len(trail) - 1; i > 0; i-- {
		if own, sees := r.nodeInSight(trail[i], func(node int32) bool { return r.Piece(node) == r.Piece(from) }); sees {
			from, first = own, i
			break
		}
	}
	r.layChain(from, slices.Concat(geom.Polyline{r.Nodes[from]}, trail[first:], geom.Polyline{r.Nodes[to]}), to)
	return true
}

// layChain joins two nodes by as few new ones as a way between them needs.
func (r *Roadmap) layChain(from int32, way geom.Polyline, to int32) {
	var between geom.Polyline
	if chain := r.tidy(way); len(chain) > 2 { // a way of no length shrinks to one point
		between = chain[1 : len(chain)-1]
	}
	for _, p := range between {
		node := r.AddNode(p)
		r.AddEdge(from, node)
		from = node
	}
	r.AddEdge(from, to)
	r.JoinNodes += len(between)
	r.JoinEdges += len(between) + 1
}

// Attach returns the node at a free point. If there is none it adds one, and
// joins it to the roadmap where the free space allows.
func (r *Roadmap) Attach(p geom.Vec) int32 {
	if old := slices.Index(r.Nodes, p); old >= 0 {
		return int32(old)
	}
	trail, to, found := r.floodToNode(p, p, anyNode)
	node := r.AddNode(p)
	r.JoinNodes++
	if found {
		r.layChain(node, append(trail, r.Nodes[to]), to)
	}
	return node
}

func anyNode(int32) bool { return true }

// floodToNode returns a way from p to a point that has a wanted node in sight.
func (r *Roadmap) floodToNode(p, toward geom.Vec, wanted func(node int32) bool) (geom.Polyline, int32, bool) {
	f := newFlood(r.world, r.radius, p, toward)
	for {
		visited, ok := f.next()
		if !ok {
			return nil, 0, false
		}
		if node, sees := r.nodeInSight(f.probes[visited].at, wanted); sees {
			return f.trail(visited), node, true
		}
	}
}

func (r *Roadmap) nodeInSight(p geom.Vec, wanted func(node int32) bool) (int32, bool) {
	r.scratch = r.index.nearest(p, sightLimit, r.scratch)
	for _, near := range r.scratch {
		if wanted(near.item) && r.world.Clear(p, r.Nodes[near.item], r.radius) {
			return near.item, true
		}
	}
	return 0, false
}

// tidy thins a chain to few points, on the medial axis where the roadmap's are.
func (r *Roadmap) tidy(chain geom.Polyline) geom.Polyline {
	if r.medial {
		chain = retractChain(r.world, r.radius, chain, math.Inf(1))
	}
	return shortcut(r.world, r.radius, chain, 2*r.radius)
}
