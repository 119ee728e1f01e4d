package table

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/floats"
)

// LaTeXPreamble is a comment that names the packages which the tables need.
const LaTeXPreamble = `% Needs \usepackage{array,booktabs,longtable} and \usepackage[T1]{fontenc}.`

var latex = markup{EscapeLaTeX, `\textbf{`, "}", `\newline{\scriptsize `, "}", "", " & ", ` \\`}

// LaTeX returns the table as a longtable, as wide as the text.
func (t Table) LaTeX() string {
	var out strings.Builder
	out.WriteString("{\\footnotesize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.15}\n\\begin{longtable}{\n")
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

// shares divides the width among the columns. Each gets room for its longest word,
// and the rest goes to those whose cells would otherwise wrap most.
func (t Table) shares() []float64 {
	const line = 76.0 // characters across an article's text
	needs, wants := make([]float64, len(t.Columns)), make([]float64, len(t.Columns))
	for i := range t.Columns {
		needs[i], wants[i] = t.widths(i)
	}
	spare := max(0, line-floats.Sum(needs))
	shares := floats.AddScaledTo(needs, needs, spare/floats.Sum(wants), wants)
	total := floats.Sum(shares)
	for i := range shares {
		shares[i] = math.Floor(1000*shares[i]/total) / 1000
	}
	return shares
}

// widths returns the characters that a column needs, and how many more it could use.
func (t Table) widths(column int) (need, want float64) {
	const padding, longestLine = 2, 32
	word, text := 0, 0
	for i, row := range append([][]Cell{t.header()}, t.Rows...) {
		cell := row[column]
		for _, part := range strings.FieldsFunc(breakable(cell.Text), func(r rune) bool { return strings.ContainsRune(" _-\u200b", r) }) {
			word = max(word, utf8.RuneCountInString(part))
		}
		if i > 0 { // a title may wrap
			text = max(text, utf8.RuneCountInString(cell.Text), utf8.RuneCountInString(cell.Note)*2/3)
		}
	}
	return float64(word + padding), float64(1 + max(0, min(text, longestLine)-word))
}

var dottedKey = regexp.MustCompile(`(\pL\pL\.)(\pL\pL)`)

// breakable lets a line end within a key such as flock.count.
func breakable(text string) string { return dottedKey.ReplaceAllString(text, "$1\u200b$2") }

var (
	latexSpecial = strings.NewReplacer(append(greek(),
		`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_\allowbreak{}`,
		"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "|", `\textbar{}`, `"`, `\textquotedbl{}`, "`", `\textasciigrave{}`,
		"<", "$<$", ">", "$>$", "≤", `$\le$`, "≥", `$\ge$`, "≈", `$\approx$`, "≠", `$\ne$`, "∞", `$\infty$`, "√", `$\surd$`,
		"−", "$-$", "÷", `$\div$`, "×", `$\times$`, "±", `$\pm$`, "→", `$\to$`, "–", "--", "\u200b", `\allowbreak{}`,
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
	return latexSpecial.Replace(negative.ReplaceAllString(breakable(oneLine(text)), "$1−$2"))
}
