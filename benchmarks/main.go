// Command benchmarks times combinadic beside gonum, GMP and hand-written
// code, checks that their answers agree, and prints a table for each group of
// comparisons. It shows its progress on standard error.
//
// Usage, from this directory:
//
//	go run . [-sizes] [-check] [group ...]
//
// With no group it runs them all, and -help lists them. The groups that meet
// GMP need cgo, libgmp-dev and a build tag. This writes docs/measurements.md
// and the chart of the README:
//
//	go run -tags gmp . -docs ../docs
//
// This is a module of its own, so that the library requires nothing.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"
)

// A group is the comparisons of one table. Its note, if any, stands above that.
type group struct {
	name, title, note string
	fill              func(*table)
}

var groups = slices.Concat([]group{
	{"lotto", "A lottery: 6 of 49", "", raceLotto},
	{chartGroup, "The chart: k of 8k", "", raceLengths},
	{"gonum", "Beside gonum: combinations", "", raceGonum},
	{"grids", "Beside gonum: grids and permutations", "The permutations are in gonum's order, and our times include the recipes of [the guide](migrating.md).", raceGonumGrids},
}, gmpGroups, []group{
	{"tables", "Beside hand-written tables", "", raceTables},
	{"masks", "Bit masks", "The dense sizes have about half of their bits set.", raceMaskTables},
	{"kinds", "Counts, size ranges and shuffles", "", raceKinds},
	{"deals", "Deals and permutations", "", raceDeals},
	{"products", "Products", "", raceProducts},
	{"limits", "Many limits", "", raceLimits},
	{"small", "Small jobs", "", raceSmall},
	{"loops", "Whole loops, with their set-up", "", raceLoops},
	{"generator", "Generators, with their set-up", "", raceGenerators},
	{"steps", "Walks of the other kinds", "", raceSteps},
	{"recipes", "The advice of the recipes", "", raceRecipes},
	{"draws", "Draws", "", raceDraws},
	{"ahead", "Jobs that suit a peer", "", raceAhead},
})

var (
	checkOnly = flag.Bool("check", false, "time nothing: check the answers, on fewer inputs and sizes, and what docs/migrating.md says of gonum")
	eachSize  = flag.Bool("sizes", false, "print a line for each size, rather than their range")
	docs      = flag.String("docs", "", "time every group, and write measurements.md and speed.svg in this `directory`")
)

const pageHead = `# Measurements

The command in [benchmarks](../benchmarks) writes this page from one run. [Performance](performance.md) has the conclusions and the method.
A **ratio** is the peer's time over ours, so above 1 we are faster. A line for several sizes gives their number,
and the two with the lowest and the highest ratio.

`

func main() {
	log.SetFlags(0)
	flag.Usage = usage
	flag.Parse()
	chosen := groupsNamed(flag.Args())
	switch {
	case *docs != "" && (*checkOnly || *eachSize || flag.NArg() > 0 || len(gmpGroups) == 0):
		log.Fatal("-docs needs -tags gmp, and takes no group and no other flag")
	case *docs != "":
		writeDocs(*docs)
	case *checkOnly:
		check(chosen)
	default:
		measure(os.Stdout, chosen)
	}
	runtime.KeepAlive(sink)
}

func check(chosen []group) {
	for _, g := range chosen {
		g.fill(new(table))
		fmt.Printf("%s: the answers agree\n", g.name)
	}
	checkMigrating()
	fmt.Println("docs/migrating.md: gonum does what the page says")
}

// measure writes the tables of some groups, and returns them by name.
func measure(w io.Writer, chosen []group) map[string]*table {
	fmt.Fprintln(w, describeMachine())
	tables := map[string]*table{}
	for i, g := range chosen {
		fmt.Fprintf(os.Stderr, "[%d/%d] %s ", i+1, len(chosen), g.name) // each race adds a dot
		start, t := time.Now(), new(table)
		g.fill(t)
		fmt.Fprintln(os.Stderr, "", time.Since(start).Round(time.Second))
		fmt.Fprintf(w, "\n## %s\n\n", g.title)
		if g.note != "" {
			fmt.Fprintf(w, "%s\n\n", g.note)
		}
		fmt.Fprint(w, t.markdown())
		tables[g.name] = t
	}
	return tables
}

// writeDocs writes nothing until every group is done, so the page and the chart
// are always of one run.
func writeDocs(dir string) {
	must(os.ReadDir(dir)) // a wrong directory should not cost a whole run
	page := bytes.NewBufferString(pageHead)
	chart := drawChart(measure(page, groups)[chartGroup])
	must(0, os.WriteFile(filepath.Join(dir, "measurements.md"), page.Bytes(), 0o644))
	must(0, os.WriteFile(filepath.Join(dir, "speed.svg"), chart, 0o644))
}

// groupsNamed returns the groups that have the names, or all of them if there
// are no names.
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
