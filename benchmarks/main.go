// Command benchmarks times combinadic beside gonum, GMP and hand-written code, checks
// that their answers agree, and prints the tables of docs/performance.md.
//
// Usage, from this directory:
//
//	go run . [-sizes] [-check] [group ...]
//
// With no group it runs them all, and -help lists them. The groups that meet GMP need
// cgo, libgmp-dev and a build tag:
//
//	go run -tags gmp .
//
// This is a module of its own, so that the library requires nothing.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
)

// A group is the comparisons of one table.
type group struct {
	name, title string
	fill        func(*table)
}

var groups = slices.Concat([]group{
	{"lotto", "A lottery: 6 of 49", raceLotto},
	{"gonum", "Beside gonum and math/big", raceGonum},
}, gmpGroups, []group{
	{"tables", "Beside hand-written tables", raceTables},
	{"kinds", "The other kinds of space", raceKinds},
	{"limits", "Many limits", raceLimits},
	{"loops", "Whole loops, with their set-up", raceLoops},
	{"generator", "Generators, with their set-up", raceGenerators},
	{"steps", "Walks of the other kinds", raceSteps},
	{"draws", "Draws", raceDraws},
	{"ahead", "Jobs that suit a peer", raceAhead},
})

var (
	checkOnly = flag.Bool("check", false, "time nothing: check the answers, on fewer inputs and sizes, and what docs/migrating.md says of gonum")
	eachSize  = flag.Bool("sizes", false, "print a line for each size, rather than their range")
)

func main() {
	log.SetFlags(0)
	flag.Usage = usage
	flag.Parse()
	chosen := choose(flag.Args())
	if !*checkOnly {
		fmt.Println(describeMachine())
	}
	for _, g := range chosen {
		var t table
		g.fill(&t)
		if *checkOnly {
			fmt.Printf("%s: the answers agree\n", g.name)
		} else {
			fmt.Printf("\n### %s\n\n%s", g.title, t.markdown())
		}
	}
	if *checkOnly {
		checkMigrating()
		fmt.Println("docs/migrating.md: gonum does what the page says")
	}
	runtime.KeepAlive(sink)
}

// choose returns the groups that have the names, or all of them if there are no names.
func choose(names []string) (chosen []group) {
	if len(names) == 0 {
		return groups
	}
	for _, name := range names {
		i := slices.IndexFunc(groups, func(g group) bool { return g.name == name })
		if i < 0 {
			log.Printf("there is no group %q", name)
			usage()
			os.Exit(2)
		}
		chosen = append(chosen, groups[i])
	}
	return chosen
}

func usage() {
	log.Print("usage: go run [-tags gmp] . [flags] [group ...]\n\nflags:")
	flag.PrintDefaults()
	log.Print("\ngroups:")
	for _, g := range groups {
		log.Printf("  %-10s %s", g.name, g.title)
	}
	if len(gmpGroups) == 0 {
		log.Print("\nThe groups gmp and huge need -tags gmp.")
	}
}
