package combinadic_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// hasHeading reports whether a Markdown page has the heading that an anchor names.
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

// TestLinks follows each link in the manual. One that names an example must lead to the file that has it.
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
