package spec

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"flockbench/internal/metrics"
)

// readClaims keeps the claims that can be judged. A claim may name any of
// written, the methods that the file had before overrides.
func (l *loader) readClaims(n *node, written []string) {
	if !given(n) {
		return
	}
	if n.kind != list {
		l.problems.add(n.at, "claims", "expected a list of claims")
		return
	}
	var ids []string
	for i, item := range n.items {
		var claim metrics.Claim
		key, before := "claims."+strconv.Itoa(i), len(l.problems)
		filled := l.decoder().decode(reflect.ValueOf(&claim), item, key)
		if len(l.problems) > before {
			continue
		}
		if slices.Contains(ids, claim.ID) {
			l.problems.add(item.at, key+".id", "two claims are called %q; rename one", claim.ID)
		}
		ids = append(ids, claim.ID)
		lacks := l.checkTest(&claim.Test, item, key, written)
		for j := range claim.Also {
			also := "also." + strconv.Itoa(j)
			lacks = append(lacks, l.checkTest(&claim.Also[j], item.get("also").items[j], join(key, also), written)...)
		}
		if len(lacks) > 0 {
			l.spec.Notes = append(l.spec.Notes, fmt.Sprintf("claim %s is skipped: it needs %s", claim.ID, lacks[0]))
			continue
		}
		l.spec.Claims, l.spec.claimNodes = append(l.spec.Claims, claim), append(l.spec.claimNodes, filled)
	}
}

// checkTest returns what an override has taken from a test.
func (l *loader) checkTest(t *metrics.Test, n *node, key string, written []string) (lacks []string) {
	if err := t.Validate(); err != nil {
		l.problems.add(n.at, key, "%v", err)
	}
	known := metrics.Names(l.spec.Kind.Metrics)
	if !slices.Contains(known, t.Metric) {
		l.problems.add(n.locate("metric"), key+".metric", "%s has no metric %q; %s", l.spec.Kind.Name, t.Metric, Suggest(t.Metric, known))
	}
	running := l.spec.MethodNames()
	for _, name := range t.Methods() {
		var runs bool
		if *name, runs = match(*name, running); runs {
			continue
		}
		if _, was := match(*name, slices.Concat(written, l.spec.Kind.Methods)); !was {
			l.problems.add(n.at, key, "the spec has no method %q; %s", *name, Suggest(*name, running))
		}
		lacks = append(lacks, "the method "+*name)
	}
	if t.Growth != "" && !slices.Contains(l.spec.SweptKeys(), t.Growth) {
		if !l.overridden("sweep") && !l.overridden(t.Growth) {
			l.problems.add(n.locate("growth"), key+".growth", "%s is not swept; add it to the sweep", t.Growth)
		}
		lacks = append(lacks, "a sweep over "+t.Growth)
	}
	return lacks
}
