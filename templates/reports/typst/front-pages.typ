// The title page, the contents, and the boxes that open and close a report.

#import "pages.typ": rule, spaced

#let ruled(body, hint) = {
  block(width: 100%, height: 1.3em, stroke: (bottom: rule), align(center, body))
  align(center, text(9pt, weight: "regular", hint))
}

#let blank(before, millimetres, after) = before + box(width: millimetres * 1mm, stroke: (bottom: rule), outset: (bottom: 2pt)) + after

// In lines of about one length, so that no word is left alone on the last.
#let balanced(body) = layout(room => {
  let height(share) = measure(block(width: room.width * share, body)).height
  let share = (0.6, 0.7, 0.8, 0.9, 1).find(share => height(share) <= height(1))
  block(width: room.width * share, body)
})

#let signers(checker, author) = grid(
  columns: (1fr, 1fr),
  column-gutter: 16mm,
  row-gutter: 0.7em,
  align: left,
  ..(checker, author).map(one => (strong(one.role), ..one.details).map(block.with(width: 100%)).join()),
  ..(checker, author).map(one => grid(columns: (1fr, 1fr), column-gutter: 5mm, one.signature, one.date) + block(width: 100%, one.name)),
)

// It counts, but shows no number. Long details take smaller type rather than a second page.
#let title-page(..details) = page(header: none, footer: none, layout(room => {
  let it = details.named()
  let lines(..texts) = for one in texts.pos() { block(width: 100%, below: 0.4em, one) }
  let issuer(one) = pad(x: if type(one) == str { 0pt } else { 15mm }, one)
  let parts(size) = (
    lines(issuer(it.ministry), text(weight: "bold", issuer(it.institution))) + v(0.8em) + lines(issuer(it.department)),
    {
      lines(text(1.3em, strong(upper(it.name))), it.kind, ..it.titles.map(one => text(1.15em, balanced(strong(one)))), it.discipline, it.variant)
      if it.stamp != none { block(width: 90mm, above: 1.2em, inset: 0.3em, stroke: rule, it.stamp) }
    },
    signers(it.checker, it.author),
    it.city,
  ).map(part => block(width: room.width, text(size, spaced(1.3, align(center, part)))))
  let fits(size) = parts(size).map(part => measure(part).height).sum() < 0.88 * room.height
  let (head, subject, people, city) = parts((14pt, 12pt, 10pt, 8pt).find(fits) + if not fits(8pt) { 6pt })
  block(height: room.height, head + v(5fr) + subject + v(2.5fr) + people + v(4fr) + city)
}))

#let contents(title) = {
  show heading: it => block(width: 100%, below: 10pt, align(center, text(1em / 1.4, upper(it.body))))
  show outline.entry: it => link(it.element.location(), it.indented(none, [#it.body() #box(width: 1fr, repeat[.]) #it.page()]))
  show outline.entry.where(level: 1): set block(above: 6pt)
  spaced(1.25, outline(title: title, depth: 2, indent: 0.5cm))
  pagebreak()
}

#let notice(title, sentences) = block(width: 100%, stroke: rule, inset: (x: 8pt, y: 5pt), {
  set par(spacing: 3pt)
  text(6em / 7, spaced(1.25, (strong(title), ..sentences).map(par).join()))
})

// The insets are the QR code's quiet zone.
#let verification(qr: "", qr-words: "", label: "", code: "", facts: (), advice: "", address: none) = block(stroke: rule, inset: 4mm, grid(
  columns: (auto, 1fr),
  column-gutter: 5mm,
  align: horizon,
  image(bytes(qr), format: "svg", width: 28mm, alt: qr-words),
  text(6em / 7, spaced(1.3, {
    par(strong(label + ": " + box(text(14pt, code))))
    facts.map(par).join()
    par(advice + if address != none { " " + box(link(address.url, address.text)) })
  })),
))
