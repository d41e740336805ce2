// Lays out the blocks that pdf.py passes. Every string is shown as it is, and none is evaluated.
#let data = json(bytes(sys.inputs.document))
#let colour = data.colours.pairs().map(((name, hex)) => (name, rgb(hex))).to-dict()
#let unit = data.scale * 1pt
#let sans = ("Liberation Sans", "Arial", "Helvetica", "DejaVu Sans", "Noto Sans CJK SC", "Libertinus Serif")
#let serif = ("Libertinus Serif", "Noto Serif CJK SC")
#let wash = colour.reform.lighten(93%)
#let small(body, size: 7.3, fill: colour.muted, ..rest) = {
  set par(leading: 0.5em)
  text(font: sans, size: size * unit, fill: fill, ..rest, body)
}

#set document(title: data.title, author: if data.author == "" { () } else { data.author })
#set text(font: serif, size: 10.3 * unit, fill: colour.ink, lang: "en", region: "us", ligatures: false)
#set text(hyphenate: false, cjk-latin-spacing: none)
#set par(leading: 0.56em, spacing: 8 * unit)
#set block(spacing: 10 * unit)
#set list(marker: text(colour.reform, sym.bullet), spacing: 5 * unit)
#set page(
  paper: data.paper,
  margin: (x: 1.8cm, top: 1.7cm, bottom: 1.9cm),
  background: context if here().page() == 1 { place(top, rect(width: 100%, height: 0.55cm, fill: colour.reform)) },
  footer: context small[
    #data.footer #h(1fr) #counter(page).display("1 / 1", both: true)
  ],
)
// A link or a very long word may break anywhere. Boxes allow that, and add nothing to the text that is copied.
#show regex("\\S{28,}"): it => it.text.clusters().map(box).join()
#show title: set text(size: if data.short or data.title.clusters().len() > 60 { 20 * unit } else { 25 * unit }, weight: "bold")
#show title: set par(leading: 0.4em)
#show heading.where(level: 1): it => block(
  width: 100%, above: if data.short { 12 } else { 16 } * unit, below: 8 * unit, sticky: true,
  stroke: (top: 0.7pt + colour.reform), inset: (top: 6 * unit),
  text(font: sans, size: 11.5 * unit, fill: colour.reform, it.body),
)
#show heading.where(level: 2): set text(font: sans, size: 9.5 * unit)

#let paragraph(it) = if it.style == "lead" {
  show regex("[+−]\\$[0-9.,]+[a-z]*"): box
  block(width: 100%, fill: wash, inset: 11 * unit, stroke: (left: 3pt + colour.reform), text(if data.short { 12 } else { 13.5 } * unit, it.text))
} else if it.style == "note" {
  block(small(it.text))
} else if it.style == "warning" {
  block(stroke: (left: 2pt + colour.gold), inset: (left: 7pt, y: 2pt), small(it.text, size: 8, fill: colour.ink))
} else if it.style == "link" {
  block(link(it.text, small(it.text, fill: colour.reform)))
} else {
  // It introduces what follows. A sign stays with its sum.
  show regex("[+−]\\$[0-9.,]+[a-z]*"): box
  block(sticky: true, spacing: 9 * unit, par(it.text))
}

#let stat(it) = stack(
  spacing: 6 * unit,
  small(it.label, size: 8),
  small(it.value, size: if data.short or it.value.clusters().len() > 12 { 11 } else { 18 }, fill: colour.ink, weight: "bold"),
  small(size: 8, {
    if it.change != "" { text(colour.at(it.tone, default: colour.ink), weight: "bold", it.change + " ") }
    it.detail
  }),
)

#let stats(it) = block(breakable: false, above: 13 * unit, below: 13 * unit, grid(
  columns: (1fr,) * calc.clamp(it.items.len(), 1, 4),
  row-gutter: 10 * unit,
  inset: (x, _) => (left: if x > 0 { 10pt } else { 0pt }, right: 4pt, y: 1pt),
  stroke: (x, _) => if x > 0 { (left: 0.6pt + colour.grid) },
  ..it.items.map(stat),
))

#let caption(body) = small(body, size: 8.6, fill: colour.ink, weight: "bold")

#let charts(it) = block(breakable: false, above: 13 * unit, grid(
  columns: (1fr,) * it.items.len(),
  column-gutter: 0.6cm,
  row-gutter: 5 * unit,
  ..it.items.map(one => caption[#text(colour.reform)[Figure #one.number.] #one.title]),
  ..it.items.map(one => image(bytes(one.svg), format: "svg", width: data.scale * 100%, alt: one.alt)),
  ..it.items.map(one => small(one.note)),
))

#let rows(it) = block(breakable: it.rows.len() > 12, {
  if it.title != "" { block(sticky: true, below: 5 * unit, caption(it.title)) }
  let last(row) = row in it.rows.rev().slice(0, calc.min(3, it.rows.len())) and row.first().starts-with("Total")
  let cell(body, bold) = small(body, size: 8, fill: colour.ink, weight: if bold { "bold" } else { "regular" })
  table(
    columns: it.widths.map(share => share * 1fr),
    align: (x, y) => (if x in it.left { left } else { right }) + (if y == 0 { bottom } else { top }),
    inset: (x, _) => (left: if x > 0 and x in it.left { 12pt } else { 4pt }, right: 4pt, y: if data.short { 3.2 } else { 3.8 } * unit),
    fill: (_, y) => if y == 0 { wash },
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt + colour.reform } else { 0.5pt + colour.grid }),
    table.header(..it.columns.map(name => small(name, size: 8, fill: colour.reform, weight: "bold"))),
    ..it.rows.map(row => row.map(body => cell(body, last(row)))).flatten(),
  )
  if it.note != "" { block(above: 5 * unit, small(it.note)) }
})

#let show-as = (
  heading: it => heading(level: it.level, it.text),
  bullets: it => if it.numbered { enum(spacing: 6 * unit, ..it.items) } else { text(9.3 * unit, list(..it.items)) },
  pagebreak: it => {
    context assert(not data.limited or it.by_page == none or here().page() <= it.by_page, message: "too many pages")
    pagebreak(weak: true)
  },
  paragraph: paragraph,
  stats: stats,
  charts: charts,
  table: rows,
)

#if data.scenario != "" {
  pdf.attach("scenario.json", bytes(data.scenario), mime-type: "application/json", description: "The scenario that made this")
}
#block(below: 10 * unit, small(upper(data.name), size: 8.5, fill: colour.reform, weight: "bold", tracking: 0.6pt))
#title(data.title)
#block(above: 11 * unit, below: 14 * unit, small(data.byline, size: 9))
#for it in data.blocks { show-as.at(it.kind)(it) }
#context assert(not data.limited or data.most == none or counter(page).final().first() <= data.most, message: "too many pages")
