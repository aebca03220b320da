// Package manual has only tests. They hold the README and docs/ to the source.
package manual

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

func TestMain(m *testing.M) {
	must(0, os.Chdir("../..")) // to the root of the module
	m.Run()
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// hasHeading reports whether a Markdown page has the heading that an
// anchor names.
func hasHeading(page, anchor string) bool {
	punctuation := regexp.MustCompile(`[^a-z0-9 -]`)
	for _, match := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(page, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		if strings.ReplaceAll(words, " ", "-") == anchor {
			return true
		}
	}
	return false
}

// TestLinks follows each link in the manual. One that names an example must
// lead to the file that has it.
func TestLinks(t *testing.T) {
	link := regexp.MustCompile("\\[`?([^][]*?)`?\\]\\(([^():#]*)#?([^():]*)\\)")
	var files, anchors, examples int
	for _, page := range append(must(filepath.Glob("*.md")), must(filepath.Glob("docs/*.md"))...) {
		for _, match := range link.FindAllStringSubmatch(string(must(os.ReadFile(page))), -1) {
			text, file, anchor := match[1], match[2], match[3]
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
				files++
			}
			if anchor != "" {
				anchors++
			}
			if strings.HasPrefix(text, "Example") {
				examples++
			}
			switch _, err := os.Stat(target); {
			case err != nil:
				t.Errorf("%s: %v", page, err)
			case anchor != "" && !hasHeading(string(must(os.ReadFile(target))), anchor):
				t.Errorf("%s: %s has no heading for #%s", page, target, anchor)
			case strings.HasPrefix(text, "Example") && !strings.Contains(string(must(os.ReadFile(target))), "func "+text+"()"):
				t.Errorf("%s: %s is not in %s", page, text, target)
			}
		}
	}
	if min(files, anchors, examples) == 0 {
		t.Errorf("the pattern finds links to %d files, %d anchors and %d examples, want some of each", files, anchors, examples)
	}
}

func TestEveryRecipeIsListed(t *testing.T) {
	page, recipes := string(must(os.ReadFile("docs/recipes.md"))), 0
	for _, file := range must(filepath.Glob("examples/*_test.go")) {
		for _, match := range regexp.MustCompile(`(?m)^func (Example\w*)\(`).FindAllSubmatch(must(os.ReadFile(file)), -1) {
			recipes++
			if !strings.Contains(page, "[`"+string(match[1])+"`]") {
				t.Errorf("docs/recipes.md does not link %s, in %s", match[1], file)
			}
		}
	}
	if recipes == 0 {
		t.Error("the pattern finds no recipe")
	}
}

// packageRows returns, by directory, the row of each package in the first table
// of docs/algorithms.md.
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

// TestImportsRunDown holds the packages, but not their tests, to the order
// of that table.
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
