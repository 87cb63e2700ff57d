package analysis

// PointType sorts an order by whether it has better, equal and worse neighbours (Hoos and Stützle, 2004).
type PointType int

// The types, with the neighbours that each has.
const (
	StrictMinimum PointType = iota // only worse ones, or none
	Minimum                        // equal and worse
	Plateau                        // only equal
	Ledge                          // better, equal and worse
	Slope                          // better and worse
	Maximum                        // better and equal
	StrictMaximum                  // only better
)

// PointTypes lists them, so that each stands at its own value.
func PointTypes() []PointType {
	return []PointType{StrictMinimum, Minimum, Plateau, Ledge, Slope, Maximum, StrictMaximum}
}

// TypeOfPoint returns the type of an order that has such neighbours.
func TypeOfPoint(better, equal, worse bool) PointType {
	switch {
	case !better && !equal:
		return StrictMinimum
	case !better && worse:
		return Minimum
	case !better:
		return Plateau
	case worse && equal:
		return Ledge
	case worse:
		return Slope
	case equal:
		return Maximum
	}
	return StrictMaximum
}
