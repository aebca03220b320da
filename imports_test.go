package combinadic_test

import (
	"go/build"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// packageRows returns, by directory, the row of each package in the first table of docs/algorithms.md.
func packageRows() map[string]int {
	_, section, _ := strings.Cut(string(must(os.ReadFile("docs/algorithms.md"))), "## The packages")
	section, _, _ = strings.Cut(section, "## ")
	link := regexp.MustCompile(`\]\(\.\./(internal/[a-z/]+)\)`)
	rows := map[string]int{".": -1}
	for row, line := range strings.Split(section, "\n") {
		for _, match := range link.FindAllStringSubmatch(line, -1) {
			rows[match[1]] = row
		}
	}
	return rows
}

// TestImportsRunDown holds the packages, but not their tests, to the order of that table.
func TestImportsRunDown(t *testing.T) {
	const module = "example.com/combinadic"
	rows, dirs := packageRows(), []string{"."}
	err := filepath.WalkDir("internal", func(dir string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && dir != "internal" {
			dirs = append(dirs, filepath.ToSlash(dir))
		}
		return err
	})
	if err != nil || len(dirs) != len(rows) {
		t.Fatalf("the packages are %v, and the table has %v: %v", dirs, rows, err)
	}
	for _, dir := range dirs {
		row, listed := rows[dir]
		if !listed {
			t.Errorf("the table lacks %s", dir)
		}
		for _, imported := range must(build.ImportDir(dir, 0)).Imports {
			if rest, isOurs := strings.CutPrefix(imported, module); isOurs && rows[path.Join(".", rest)] <= row {
				t.Errorf("%s imports %s, which is not below it in the table", dir, imported)
			}
		}
	}
}
