// The blocks of a report's body. The space between them, and their order, come from the page plan.

#import "pages.typ": rule, spaced

#let indent = 1.25cm
#let ruled-line = 23.5pt

// A block is content, or a dictionary where the page plan needs more of it than its height.
#let set-at(item, scale) = if type(item) == dictionary { (item.at-scale)(scale) } else { item }

// In points: each block's height, and then its parts'.
#let heights(items) = context [#metadata(items.map(((item, width)) => {
  let parts = if type(item) == dictionary { item.parts } else { () }
  (set-at(item, 1), ..parts).map(part => measure(block(width: width, part)).height.pt())
})) <heights>]

#let section(level, title, printed, listed: true) = {
  let lines = if level == 1 { align(center, printed) } else { h(indent) + printed }
  show heading: set text(size: 1em / (1.4, 1.2).at(level - 1))
  show heading: _ => spaced(1.3, block(width: 100%, lines))
  heading(level: level, outlined: listed, bookmarked: true, title)
}

// One that opens with a `displayed` formula gives it a whole line.
#let paragraph(body, label: none, displayed: false) = par(justify: true, first-line-indent: (amount: indent, all: label != none or not displayed), {
  if label != none { strong(label + ".") + if displayed { linebreak() } else { " " } }
  body
})

// The paragraph's last line makes room for the block, so some of its text is on the block's page.
#let paragraph-over(body, item, height, gap) = {
  paragraph(body + linebreak() + box(height: gap + height, baseline: 0.4em))
  place(dy: -height, item)
}

#let meaning(body, first: false) = pad(left: if first { 0pt } else { 1.2em }, par(hanging-indent: if first { 1.2em } else { 0pt }, body))

// Typst gives equal margins as one length.
#let margin(side) = if type(page.margin) == dictionary { page.margin.at(side) } else { page.margin.length }

// The size, as a share of the usual one, at which each of these formulas fits the room and a page.
#let fitting(formulas, room) = {
  let highest = 0.8 * (page.height - margin("top") - margin("bottom"))
  calc.min(1, ..formulas.map(measure).map(size => calc.min(room / size.width, highest / size.height)))
}

#let line-width() = page.width - margin("left") - margin("right")

// `bulky` are those of a formula's parts that cannot break and may be too large.
#let inline(body, words, whole: true, bulky: ()) = {
  let formula = math.equation(alt: words, body)
  if whole { formula = box(formula) }
  if bulky == () { return formula }
  context text(size: fitting(bulky.map(math.equation), 0.9 * line-width()) * 1em, formula)
}

// One that is a little too wide is set smaller. A much wider one wraps at its signs.
#let fitted(body, words, room, bulky) = {
  let formula = math.equation(block: true, alt: words, body)
  if room == none { return formula }
  context {
    let whole = fitting((formula,), room)
    let wrapping = fitting(bulky.map(math.equation.with(block: true)), 0.9 * room)
    if whole >= 0.75 * wrapping { return text(size: whole * 1em, formula) }
    let wrapped = text(size: wrapping * 1em, math.equation(alt: words, math.display(body)))
    align(center, block(width: room, par(leading: 0.3em, justify: false, first-line-indent: 0pt, wrapped)))
  }
}

#let displayed(body, words, bulky) = box(width: 100%, inset: (y: 0.4em), context fitted(body, words, line-width(), bulky))

#let equation(body, ending, words, number: none, room: none, bulky: ()) = {
  let after = box(text(font: "Liberation Serif", top-edge: "cap-height", bottom-edge: "baseline", ending))
  // It keeps a line of small letters as high as one with brackets.
  let strut = box(height: 0.9em, baseline: 0.2em)
  block(width: 100%, inset: (y: 0.3em), {
    fitted(strut + body + after, words, room, bulky)
    if number != none { place(right + horizon, [(#number)]) }
  })
}

#let tabulated(title, header, rows, widths: (), size: 12pt, wordy: false, continued: "") = {
  let lined(header, cells) = text(size, spaced(1.2, table(
    columns: widths.map(width => width * 1fr),
    stroke: rule,
    inset: (x, _) => (y: 0.19em, right: 0.2em, left: if wordy and x == 0 { 0.4em } else { 0.2em }),
    align: (x, y) => horizon + if wordy and x == 0 and (y > 0 or header == ()) { left } else { center },
    ..if header != () { (table.header(..header),) },
    ..cells,
  )))
  let caption(body) = block(sticky: true, width: 100%, inset: (bottom: 0.3em), spaced(1.25, body))
  // With `tall` rows, no page holds the header and a whole row.
  let whole(tall) = {
    show figure: set align(left)
    show figure: set block(breakable: true)
    show figure: it => caption(it.caption) + it.body
    set table.cell(breakable: tall)
    let (header, cells) = if tall { ((), header + rows.flatten()) } else { (header, rows.flatten()) }
    if cells != () {
      cells.first() = [#metadata(continued)<table-start>] + cells.first()
      cells.last() = cells.last() + [#metadata(none)<table-end>]
    }
    figure(lined(header, cells), caption: title, kind: table, numbering: none, outlined: false)
  }
  (at-scale: _ => whole(false), tall: () => whole(true), parts: (lined(header, ()), ..rows.map(lined.with(()))))
}

#let picture(svg, width, height, words, title) = (
  at-scale: scale => figure(
    image(bytes(svg), format: "svg", width: width * scale, height: height * scale, fit: "contain", alt: words),
    caption: spaced(1.25, title),
    numbering: none,
    outlined: false,
    gap: 0.3em,
  ),
  parts: (),
)

#let abreast(one, other) = grid(columns: (1fr, 1fr), column-gutter: 3%, one, other)

#let ruling(count) = for number in range(count) {
  block(width: 100%, height: ruled-line, stroke: (bottom: rule), breakable: false, sticky: number in (0, count - 2))
}

#let ruling-to-the-foot(most) = block(height: 1fr, width: 100%, layout(room => ruling(int(calc.min(most, room.height / ruled-line)))))
