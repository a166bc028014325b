package lowgenus

import (
	"context"
	"math"
	"math/big"

	"example.com/ffroots/internal/elliptic"
)

// Value finds the traces, one after the other, and returns the number of points.
// Its arguments and errors are those of elliptic.Curve.Trace.
func (n Formula) Value(ctx context.Context, workers int, progress func(part float64)) (*big.Int, error) {
	costs, total := n.costs()
	if math.IsInf(total, 1) {
		return nil, elliptic.ErrOutOfReach
	}
	count, done := new(big.Int).Set(n.Base), 0.0
	for i, jacobian := range n.Jacobians {
		var report func(part float64)
		if progress != nil {
			report = func(part float64) { progress((done + part*costs[i]) / total) }
		}
		t, err := jacobian.Trace(ctx, workers, report)
		if err != nil {
			return nil, err
		}
		count.Sub(count, t)
		done += costs[i]
	}
	return count, nil
}

// costs weighs the traces against each other, and shows one that is out of reach before the
// others have taken their time. A lone trace needs neither.
func (n Formula) costs() (costs []float64, total float64) {
	if len(n.Jacobians) == 1 {
		return []float64{1}, 1
	}
	for _, jacobian := range n.Jacobians {
		cost := jacobian.Cost()
		costs, total = append(costs, cost), total+cost
	}
	return costs, total
}
