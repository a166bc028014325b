package small

import "example.com/ffroots/internal/field"

// crossovers returns what TestCalibrate of package dense measures.
func (k *small) crossovers() field.Crossovers {
	switch vectors := k.features.HasVectors(); {
	case k.p > 2:
		return k.oddCrossovers(vectors)
	case !vectors && k.Degree() > maxByteDegree:
		return field.Crossovers{Short: 42, Karatsuba: 100, Transform: 12000, Modulus: 6000, Newton: 1500, HalfGCD: 2000}
	case !vectors:
		return field.Crossovers{Short: 42, Karatsuba: 1500, Transform: 60000, Modulus: 30000, Newton: 100, HalfGCD: 600}
	case k.Degree() <= maxByteDegree:
		return field.Crossovers{Short: 110, Karatsuba: 600, Transform: 45000, Modulus: 25000, Newton: 48, HalfGCD: 1000}
	}
	return field.Crossovers{Short: 90, Karatsuba: 300, Transform: 12000, Modulus: 7000, Newton: 32, HalfGCD: 1200}
}

// oddCrossovers depends on the degree, since a transform costs more with each coordinate
// and a product by tables does not.
func (k *small) oddCrossovers(vectors bool) field.Crossovers {
	transform := min(36*k.Degree(), 240)
	modulus := transform
	if !vectors {
		transform = min(130*k.Degree()*k.Degree(), 8000)
		modulus = transform * 2 / 5
	}
	return field.Crossovers{Short: 42, Karatsuba: 200, Transform: transform, Modulus: modulus, Newton: 18, HalfGCD: 550}
}
