// Command benchmarks times combinadic beside gonum, GMP and hand-written code, checks
// that their answers agree, prints the tables of docs/performance.md, and draws the
// chart of the README. It shows its progress on standard error.
//
// Usage, from this directory:
//
//	go run . [-sizes] [-check] [-svg file] [group ...]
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
	"time"
)

// A group is the comparisons of one table.
type group struct {
	name, title string
	fill        func(*table)
}

var groups = slices.Concat([]group{
	{"lotto", "A lottery: 6 of 49", raceLotto},
	{chartGroup, "The chart: k of 8k", raceLengths},
	{"gonum", "Beside gonum and math/big", raceGonum},
}, gmpGroups, []group{
	{"tables", "Beside hand-written tables", raceTables},
	{"kinds", "The other kinds of space", raceKinds},
	{"limits", "Many limits", raceLimits},
	{"small", "Small jobs", raceSmall},
	{"loops", "Whole loops, with their set-up", raceLoops},
	{"generator", "Generators, with their set-up", raceGenerators},
	{"steps", "Walks of the other kinds", raceSteps},
	{"strides", "Every j-th combination", raceStrides},
	{"draws", "Draws", raceDraws},
	{"ahead", "Jobs that suit a peer", raceAhead},
})

var (
	checkOnly = flag.Bool("check", false, "time nothing: check the answers, on fewer inputs and sizes, and what docs/migrating.md says of gonum")
	eachSize  = flag.Bool("sizes", false, "print a line for each size, rather than their range")
	chartFile = flag.String("svg", "", "draw the group "+chartGroup+" into this `file`")
)

func main() {
	log.SetFlags(0)
	flag.Usage = usage
	flag.Parse()
	chosen := groupsNamed(flag.Args())
	if *chartFile != "" && (*checkOnly || !slices.ContainsFunc(chosen, func(g group) bool { return g.name == chartGroup })) {
		log.Fatalf("-svg needs the group %s to be timed", chartGroup)
	}
	if !*checkOnly {
		fmt.Println(describeMachine())
	}
	for i, g := range chosen {
		var t table
		if *checkOnly {
			g.fill(&t)
			fmt.Printf("%s: the answers agree\n", g.name)
			continue
		}
		fmt.Fprintf(os.Stderr, "[%d/%d] %s ", i+1, len(chosen), g.name) // each race adds a dot
		start := time.Now()
		g.fill(&t)
		fmt.Fprintln(os.Stderr, "", time.Since(start).Round(time.Second))
		fmt.Printf("\n### %s\n\n%s", g.title, t.markdown())
		if g.name == chartGroup && *chartFile != "" {
			must(0, os.WriteFile(*chartFile, drawChart(&t), 0o644))
		}
	}
	if *checkOnly {
		checkMigrating()
		fmt.Println("docs/migrating.md: gonum does what the page says")
	}
	runtime.KeepAlive(sink)
}

// groupsNamed returns the groups that have the names, or all of them if there are no names.
func groupsNamed(names []string) (chosen []group) {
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
		log.Print("\nThe groups gmp and huge need -tags gmp, and so does the line for GMP in the chart.")
	}
}
