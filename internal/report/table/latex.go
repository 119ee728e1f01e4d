package table

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"
)

// LaTeXPreamble is a comment that names the packages which the tables need.
const LaTeXPreamble = `% Needs \usepackage{array,booktabs,longtable} and \usepackage[T1]{fontenc}.`

var latex = markup{EscapeLaTeX, `\textbf{`, "}", `\newline{\scriptsize `, "}", "", " & ", ` \\`}

// LaTeX returns the table as a longtable, as wide as the text.
func (t Table) LaTeX() string {
	var out strings.Builder
	out.WriteString("{\\footnotesize\\setlength{\\tabcolsep}{3pt}\n\\begin{longtable}{\n")
	for i, share := range t.shares() {
		align := `\raggedright`
		if t.Columns[i].Numbers {
			align = `\raggedleft`
		}
		fmt.Fprintf(&out, "  >{%s\\arraybackslash}p{\\dimexpr %.3f\\linewidth-2\\tabcolsep}\n", align, share)
	}
	out.WriteString("}\n")
	head := "\\toprule\n" + latex.row(t.header()) + "\\midrule\n"
	if t.Caption != "" {
		out.WriteString(`\caption{` + EscapeLaTeX(t.Caption) + "} \\\\\n" + head + "\\endfirsthead\n")
	}
	out.WriteString(head + "\\endhead\n\\bottomrule\n\\endfoot\n")
	for _, row := range t.Rows {
		out.WriteString(latex.row(row))
	}
	out.WriteString("\\end{longtable}}\n")
	return out.String()
}

// shares divides the width among the columns, by the characters that each needs.
func (t Table) shares() []float64 {
	const prose, widest, padding = 28, 22, 2
	shares, total := make([]float64, len(t.Columns)), 0.0
	for i, column := range t.Columns {
		need := 0
		for _, word := range strings.Fields(column.Title) {
			need = max(need, utf8.RuneCountInString(word))
		}
		for _, row := range t.Rows {
			need = max(need, min(utf8.RuneCountInString(row[i].Text), widest))
		}
		if column.Prose {
			need = prose
		}
		shares[i] = float64(need + padding)
		total += shares[i]
	}
	for i := range shares {
		shares[i] = math.Floor(1000*shares[i]/total) / 1000
	}
	return shares
}

var (
	latexSpecial = strings.NewReplacer(append(greek(),
		`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_\allowbreak{}`,
		"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "|", `\textbar{}`, `"`, `\textquotedbl{}`, "`", `\textasciigrave{}`,
		"<", "$<$", ">", "$>$", "≤", `$\le$`, "≥", `$\ge$`, "≈", `$\approx$`, "≠", `$\ne$`, "∞", `$\infty$`, "√", `$\surd$`,
		"−", "$-$", "÷", `$\div$`, "×", `$\times$`, "±", `$\pm$`, "→", `$\to$`, "–", "--",
		// At the start of a row, these two would be taken as part of the \\ before.
		"[", "{[}", "*", "{*}",
		// These pairs are ligatures.
		"--", "-{}-{}", "''", "'{}'{}", ",,", ",{},{}",
	)...)
	negative = regexp.MustCompile(`(^|[ \[(=])-(\d)`)
)

// greek returns letters, which pdfLaTeX lacks in text, each followed by its symbol.
func greek() []string {
	names := strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
		"Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
	var pairs []string
	for i, letter := range []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ") {
		pairs = append(pairs, string(letter), `$\`+names[i]+"$")
	}
	return pairs
}

// EscapeLaTeX returns one line of LaTeX that shows the text as it is, but for a
// true minus sign before a number.
func EscapeLaTeX(text string) string {
	return latexSpecial.Replace(negative.ReplaceAllString(oneLine(text), "$1−$2"))
}
