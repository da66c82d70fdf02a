// The pages and their type, by the usual DSTU 3008 rules.

#let rule = 0.5pt

// Lines `spacing` ems apart, which grow where a formula needs more.
#let spaced(spacing, body) = {
  let middle = 0.3374em
  set text(top-edge: spacing * 0.5em + middle, bottom-edge: middle - spacing * 0.5em)
  body
}

// What no font has is drawn as the first font's "missing" sign, and Liberation's is invisible.
#let foreign(letters) = text(font: "STIX Two Math", letters)

// Liberation's italic nu and v look alike, and neither is like the formulas' letter.
#let italic(letters) = ("ν": "𝜈", "v": "𝑣").at(letters, default: text(style: "italic", letters))
// An italic letter leans out of its box, into a power, or into the bracket after a subscript.
#let leaning = h(0.05em)

// "Table 2, continued", on each page of a table after its first.
#let continuation = context {
  let unfinished = query(selector(<table-start>).before(here()))
  if unfinished.len() > query(selector(<table-end>).before(here())).len() {
    place(bottom + left, dy: -3pt, spaced(1.25, unfinished.last().value))
  }
}

#let report(title: none, author: (), description: none, language: "uk", margins: (:), footer: "", size: 14pt, spacing: 1.5, body) = {
  set document(title: title, author: author, description: description, date: none)
  set page(
    paper: "a4",
    margin: margins,
    header: {
      place(horizon + right, text(12pt, context counter(page).display()))
      continuation
    },
    header-ascent: 0pt,
    footer: align(center + horizon, text(10pt, style: "italic", spaced(1.15, footer))),
    footer-descent: 0pt,
  )
  set text(font: ("Liberation Serif", "STIX Two Math"), size: size, lang: language, hyphenate: false, overhang: false, ligatures: false)
  set par(leading: 0pt, spacing: 0pt)
  set block(spacing: 0pt)
  set sub(typographic: false, size: 0.72em, baseline: 0.2em)
  set super(typographic: false, size: 0.72em, baseline: -0.38em)
  show math.equation: set text(font: ("STIX Two Math", "Liberation Serif"))
  spaced(spacing, body)
}
