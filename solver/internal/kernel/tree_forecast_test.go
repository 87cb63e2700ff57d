package kernel

import "github.com/bigvalley/bigvalley/solver/rng"

// forecast is what a dive compares of Forecast, Weigh and Load.
type forecast struct {
	key, roughness      float32
	survivors, admitted uint16
	bound, work         int
}

func forecastOf(tree *Tree, node Node, columns *Columns, set []uint16, lane int, side Direction, limit int) forecast {
	random := rng.New(uint64(lane))
	weights := func(count int) []float32 {
		drawn := make([]float32, count)
		for i := range drawn {
			drawn[i] = float32(random.Unit() - 0.5)
		}
		return drawn
	}
	f := Forecasting{
		Origin: float32(tree.NodeBound(node)), Bound: 0.3, Roughness: 0.001, Parent: tree.Weigh(node, weights(len(NewProfile(tree.machines)))),
		Idle: weights(tree.machines), Jobs: weights(len(set) * Lanes),
	}
	f.Threshold = f.Parent + 20 // among the keys, for times up to 99
	var ranked Ranked
	survivors, admitted := tree.Forecast(node, columns, lane/Lanes, set[lane/Lanes], side, limit, &f, &ranked)
	bound, work := tree.Load(node, lane%tree.machines)
	return forecast{ranked.Keys[lane%Lanes], ranked.Ratios[lane%Lanes], survivors, admitted, bound, work}
}
