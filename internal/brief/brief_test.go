package brief

import (
	"fmt"
	"strings"
	"testing"
)

type loud int

func (loud) String() string { panic("a method was called") }

type suit uint8

func (s suit) String() string { return strings.Repeat("♠", int(s)) }

type tile rune

func (tile) String() string { return "a tile" }

type pair struct{ a, b int }

func (pair) String() string { return "a method of a struct" }

func TestFormat(t *testing.T) {
	type card struct {
		suit  string
		value uint8
		extra fmt.Stringer
	}
	type chain struct{ next any }
	var deep any
	for range 100000 {
		deep = chain{deep}
	}
	p := &card{suit: "hidden"}
	for _, c := range [][2]string{
		{Format(-7), "-7"},
		{Format(loud(3)), "3"},
		{Format(suit(2)), "♠♠"},
		{Format[fmt.Stringer](suit(1)), "♠"},
		{Format(suit(0)), "0"},
		{Format(suit(200)), strings.Repeat("♠", 20) + "..."},
		{Format(new(suit))[:14], "(*brief.suit)("},
		{Format[fmt.Stringer](nil), "<nil>"},
		{Format(pair{1, 2}), "{1 2}"},
		{Format('Z'), "'Z' (90)"},
		{Format('\n'), "10"},
		{Format(int32(-1)), "-1"},
		{Format(tile('Z')), "a tile"},
		{Format(float32(0.1)), "0.1"},
		{Format(1 + 2i), "(1+2i)"},
		{Format([2]bool{true}), "[true false]"},
		{Format(card{"♠", 12, nil}), "{♠ 12 <nil>}"},
		{Format(card{"", 0, loud(1)}), "{ 0 1}"},
		{Format(p), fmt.Sprintf("(*brief.card)(%p)", p)},
		{Format("x" + strings.Repeat("♠", 1000)), "x" + strings.Repeat("♠", 19) + "..."},
		{Format(deep), strings.Repeat("{", 60) + "..."},
		{Format([1 << 30]struct{}{}), "[" + strings.Repeat("{} ", 20)[:59] + "..."},
		{Format([5000]byte{}), "(a [5000]uint8)"},
		{Type[any]([]int{}), "[]int"},
		{Type(chain{}), "brief.chain"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
