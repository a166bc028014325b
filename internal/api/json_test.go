package api

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"example.com/ffroots/curves"
	"example.com/ffroots/diagonal"
	"example.com/ffroots/fp"
	"example.com/ffroots/poly"
	"example.com/ffroots/roots"
)

var zeroValues = values(
	fp.Field{}, fp.Elem{}, fp.Character{}, fp.CharacterSum(nil),
	poly.Poly{}, poly.Power{}, poly.Modulus{}, poly.Tree{},
	roots.Root{}, roots.Finder{}, roots.Auto, roots.Embedding{},
	curves.Curve{}, curves.Point{}, curves.Component{}, curves.Projection{}, curves.Strip{}, curves.Evidence{},
	curves.Sweep{}, curves.Counter{}, curves.Sampler{}, curves.Auto, curves.RandomSample, curves.Projective{}, curves.ProjectivePoint{},
	diagonal.Form{}, diagonal.Prepared{}, diagonal.Solver{}, diagonal.Auto,
)

func TestZeroValuesAreOmittedFromJSON(t *testing.T) {
	tested := map[string]bool{}
	for _, v := range zeroValues {
		tested[v.Type().String()] = true
		holder := reflect.New(reflect.StructOf([]reflect.StructField{
			{Name: "Value", Type: v.Type(), Tag: `json:",omitzero"`},
			{Name: "Pointer", Type: reflect.PointerTo(v.Type()), Tag: `json:",omitzero"`},
		}))
		for _, form := range []reflect.Value{holder, holder.Elem()} {
			if text, err := json.Marshal(form.Interface()); string(text) != "{}" {
				t.Errorf("%v: %s, %v", v.Type(), text, err)
			}
		}
	}
	for _, folder := range packages {
		for _, d := range declarations(t, folder) {
			if words := strings.Fields(d.text); words[0] == "type" && !tested[folder+"."+words[1]] {
				tested[folder+"."+words[1]] = true
				t.Errorf("add %s.%s to the zero values of this test", folder, words[1])
			}
		}
	}
}
