package geom

import "math"

// Vec3 is a point or a direction in space. Z points up.
type Vec3 struct{ X, Y, Z float64 }

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a − b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns k·a.
func (a Vec3) Scale(k float64) Vec3 { return Vec3{a.X * k, a.Y * k, a.Z * k} }

// Dot returns the inner product.
func (a Vec3) Dot(b Vec3) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the right-handed vector product.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Len returns the length.
func (a Vec3) Len() float64 { return math.Sqrt(a.Dot(a)) }

// Flat returns a as seen from above.
func (a Vec3) Flat() Vec { return Vec{a.X, a.Y} }

// Rotation is a unit quaternion.
type Rotation struct {
	W float64
	V Vec3
}

// About returns the right-handed rotation by angle radians about a unit axis.
func About(axis Vec3, angle float64) Rotation {
	sin, cos := math.Sincos(angle / 2)
	return Rotation{cos, axis.Scale(sin)}
}

// Mul returns the quaternion product: r, and then q.
func (q Rotation) Mul(r Rotation) Rotation {
	return Rotation{q.W*r.W - q.V.Dot(r.V), r.V.Scale(q.W).Add(q.V.Scale(r.W)).Add(q.V.Cross(r.V))}
}

// Inverse returns the rotation that undoes q.
func (q Rotation) Inverse() Rotation { return Rotation{q.W, q.V.Scale(-1)} }

// Matrix returns the rotated x, y and z axes.
func (q Rotation) Matrix() Matrix3 {
	w, x, y, z := q.W, q.V.X, q.V.Y, q.V.Z
	return Matrix3{
		Vec3{1 - 2*(y*y+z*z), 2 * (x*y + w*z), 2 * (x*z - w*y)},
		Vec3{2 * (x*y - w*z), 1 - 2*(x*x+z*z), 2 * (y*z + w*x)},
		Vec3{2 * (x*z + w*y), 2 * (y*z - w*x), 1 - 2*(x*x+y*y)},
	}
}

// Matrix3 is a 3×3 matrix, by columns.
type Matrix3 struct{ X, Y, Z Vec3 }

// Mul returns m·v.
func (m *Matrix3) Mul(v Vec3) Vec3 {
	return Vec3{
		m.X.X*v.X + m.Y.X*v.Y + m.Z.X*v.Z,
		m.X.Y*v.X + m.Y.Y*v.Y + m.Z.Y*v.Z,
		m.X.Z*v.X + m.Y.Z*v.Y + m.Z.Z*v.Z,
	}
}

// TransposedMul returns mᵀ·v, which for a rotation undoes Mul.
func (m *Matrix3) TransposedMul(v Vec3) Vec3 { return Vec3{m.X.Dot(v), m.Y.Dot(v), m.Z.Dot(v)} }

// Solve returns the x for which m·x = b, by Cramer's rule.
func (m *Matrix3) Solve(b Vec3) Vec3 {
	cofactors := Matrix3{m.Y.Cross(m.Z), m.Z.Cross(m.X), m.X.Cross(m.Y)}
	return cofactors.TransposedMul(b).Scale(1 / m.X.Dot(cofactors.X))
}
