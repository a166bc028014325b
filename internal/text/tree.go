package text

import (
	"math/big"
	"slices"

	"example.com/ffroots/internal/base/limits"
	"example.com/ffroots/internal/field/raw"
)

type op uint8

const (
	_ op = iota

	// Leaves.
	literal        // arg is its length in the text
	generatorPower // arg is the exponent, here and in the next three
	xPower
	yPower
	zPower // only in a form, whose value is taken at z = 1

	// Nodes with one operand.
	negate
	power // arg is an index in tree.exponents

	// Nodes with two operands.
	add
	subtract
	multiply
	divide
	reduced // the left operand, provided that the right one is the field's modulus

	// Open brackets, which are pending in the parser and never nodes.
	bracket
	modValue   // Mod( before its comma
	modModulus // and after it

	opCount
)

// node is the root of a subtree. Nodes are kept in postfix order, so a subtree is
// the size nodes that end with its root, and the last operand of node i is node i-1.
type node struct {
	op op
	// coordinates marks a polynomial in the generator of degree below the field's.
	// Its coefficients are the coordinates of its value.
	coordinates bool
	at          int32 // the offset in the text
	size        int32
	arg         int32
}

// tree holds the subtrees read so far, one after another. Its methods add a leaf,
// or join the last one or two subtrees.
type tree struct {
	src       *source
	field     *raw.Field // nil in an integer
	nodes     []node
	shapes    []shape // one for each subtree
	exponents []*big.Int
	indices   bool // the literals are indices of elements, and not integers modulo p

	unmeasured bool // sizes are not checked, since the tree is rewritten before it is evaluated

	expansion   float64 // spent of limits.Expansion
	integerBits int64   // spent of limits.IntegerBits
}

// root returns the index of the root of the last subtree.
func (t *tree) root() int { return len(t.nodes) - 1 }

// operands returns the roots of the two operands of node i.
func (t *tree) operands(i int) (left, right int) { return i - 1 - int(t.nodes[i-1].size), i - 1 }

// has reports whether any node has this operation.
func (t *tree) has(op op) bool {
	return slices.ContainsFunc(t.nodes, func(n node) bool { return n.op == op })
}

// join replaces the last few subtrees by one with n as its root and the given shape.
func (t *tree) join(n node, subtrees int, s shape) {
	t.checkSize(int(n.at), s)
	n.size = 1
	for range subtrees {
		n.size += t.nodes[len(t.nodes)-int(n.size)].size
	}
	n.coordinates = !t.indices && s.isInGenerator() && s.degree[inGenerator] < float64(t.field.Arith().Degree())
	t.nodes = appendDoubling(t.nodes, n)
	t.shapes = append(t.shapes[:len(t.shapes)-subtrees], s)
}

// drop removes the last subtree, and returns its nodes for use until the next join.
func (t *tree) drop() []node {
	from := len(t.nodes) - int(t.nodes[t.root()].size)
	dropped := t.nodes[from:]
	t.nodes, t.shapes = t.nodes[:from], t.shapes[:len(t.shapes)-1]
	return dropped
}

func (t *tree) lastShape() shape { return t.shapes[len(t.shapes)-1] }

func (t *tree) leaf(op op, at, arg int) {
	s := shape{terms: 1}
	if op != literal {
		v := op - generatorPower
		s.has[v], s.degree[v] = true, float64(arg)
	}
	t.join(node{op: op, at: int32(at), arg: int32(arg)}, 0, s)
}

func (t *tree) negate(at int) { t.join(node{op: negate, at: int32(at)}, 1, t.lastShape()) }

func (t *tree) binary(op op, at int) {
	a, b := t.shapes[len(t.shapes)-2], t.lastShape()
	var s shape
	switch op {
	case add, subtract:
		s = a.plus(b)
	case multiply:
		if t.joinPowers(at) {
			return
		}
		s = a.times(b)
		t.expand(at, s.terms-a.terms-b.terms)
	case divide:
		if b.hasVariable() {
			t.src.refuse(at, "a divisor must be a constant; write the quotient itself")
		}
		s = a.times(b.inverse())
	}
	t.join(node{op: op, at: int32(at)}, 2, s)
}

// joinPowers multiplies the last two subtrees if they are powers of one variable,
// so that a long run such as xxx... takes no room.
func (t *tree) joinPowers(at int) bool {
	a, b := t.nodes[t.root()-1], t.nodes[t.root()]
	if t.unmeasured || a.op != b.op || b.op < xPower || b.op > zPower {
		return false
	}
	t.drop()
	t.drop()
	t.leaf(b.op, at, int(a.arg+b.arg))
	return true
}

// raise replaces the last subtree by its power e.
func (t *tree) raise(e *big.Int, at int) {
	base, a := t.nodes[t.root()], t.lastShape()
	if e.Sign() < 0 && a.hasVariable() {
		t.src.refuse(at, "only a constant may have a negative exponent")
	}
	if e.IsInt64() {
		n := e.Int64()
		if n == 1 {
			return
		}
		isName := generatorPower <= base.op && base.op <= zPower && base.arg == 1
		if isName && 0 <= n && n <= limits.Degree {
			t.drop()
			t.leaf(base.op, int(base.at), int(n))
			return
		}
	}
	s := a.power(e)
	t.join(node{op: power, at: int32(at), arg: int32(len(t.exponents))}, 1, s)
	t.expand(at, s.terms-a.terms)
	t.exponents = append(t.exponents, e)
}

// checkModulus takes the last subtree as a modulus of the one before it. It must be
// the characteristic or the modulus of the field.
func (t *tree) checkModulus(at int) {
	if t.field == nil {
		t.src.refuse(at, "a modulus has no place in an integer")
	}
	k, m := t.field.Arith(), t.lastShape()
	switch {
	case t.indices && k.Degree() > 1:
		t.src.refuse(at, "integers with a modulus are not indices; leave out the one or the other")
	case m.isInGenerator() && m.degree[inGenerator] == float64(k.Degree()):
		// Comparing takes arithmetic, which waits for the second pass.
		t.join(node{op: reduced, at: int32(at)}, 2, t.shapes[len(t.shapes)-2].reduced())
	case m.has != [nameCount]bool{}:
		t.src.refuse(at, polynomialModulusCause)
	default:
		if n := t.takeInteger("a modulus", limits.OrderBits); n.Cmp(k.Characteristic()) != 0 {
			t.src.refuse(at, "the modulus %s is not the characteristic of the field, %s", short(n), short(k.Characteristic()))
		}
		t.shapes[len(t.shapes)-1].residue = true
	}
}

const polynomialModulusCause = "this modulus is not the field's, written in the field's generator"
