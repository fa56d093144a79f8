// The PDF report. All text comes from report.json as strings, which Typst never reads as markup.
#let data = json("report.json")
#let (accent, muted, rule, shade) = ("accent", "muted", "rule", "shade").map(key => rgb(data.colours.at(key)))
#let ink(tone) = rgb(data.tones.at(tone).at(0))
#let fonts = ("Libertinus Serif", ..data.fonts)

#let run(item) = if type(item) == str { item } else {
  let (body, style, detail) = item
  if type(body) == array { body = body.map(box).join() }
  if style == "italic" { emph(body) }
  else if style == "sub" { sub(typographic: false, size: 0.75em, baseline: 0.22em, body) }
  else if style == "link" { link(label(detail), text(accent, body)) }
  else if style == "bold" and detail != "" { text(ink(detail), weight: "bold", body) }
  else if style == "bold" { text(weight: "bold", body) }
  else { body }
}
#let runs(items) = [#items.map(run).join()]
#let draft = text(ink("not_met"), weight: "bold", tracking: 0.04em)[DRAFT]

#set document(
  title: data.title,
  author: data.author,
  date: if data.issued != none { datetime(..data.issued) },
)
// Without ligatures and hyphens, text copied from the page is the text that went in.
#set text(font: fonts, size: 10pt, lang: "en", region: "gb", ligatures: false, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(indent: 0.3em, spacing: 0.65em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 21mm, bottom: 21mm),
  header: context if here().page() > 1 {
    set text(8.5pt, muted)
    grid(columns: (1fr, auto), inset: (bottom: 4pt), stroke: (bottom: 0.4pt + rule),
      runs(data.running), if data.draft { draft })
  },
  footer: context {
    set text(8.5pt, muted)
    grid(columns: (1fr, auto, 1fr), align: (left, center, right), inset: (top: 5pt), stroke: (top: 0.4pt + rule),
      runs(data.head.number), if data.draft { draft },
      [Page #here().page() of #counter(page).final().first()])
  },
  background: if data.draft { rotate(-50deg, text(120pt, luma(244), weight: "bold")[DRAFT]) },
)
#show heading: set text(accent)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 1): set block(above: 1.35em, below: 0.7em)
#show heading.where(level: 2): set text(11pt)
#show heading.where(level: 2): set block(above: 1.25em, below: 0.7em)
#show math.equation: set text(font: ("New Computer Modern Math", ..fonts), size: 9.5pt)
#show math.equation.where(block: true): set align(left)
#show math.equation.where(block: true): set block(spacing: 0pt)

#let caption(part) = text(9pt)[#text(accent, weight: "bold", part.label)#h(0.6em)#runs(part.caption)]
#let result(body) = text(font: fonts, size: 10pt, weight: "bold", body)

// The lines are already broken to fit. Should one still be too wide, it shrinks rather than overflows.
#let maths(source) = context {
  let body = math.equation(block: true, eval(source, mode: "math", scope: (result: result)))
  let (room, width) = (165mm, measure(body).width)
  if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { body }
}

#let show-table(part) = block(above: 1.1em, below: 1.1em, breakable: not part.short, {
  if part.label != "" { block(sticky: true, below: 0.55em, caption(part)) }
  set text(part.size * 1pt)
  set par(leading: 0.45em)
  set table.cell(breakable: part.tall)
  let headed = part.header.len() > 0
  let bold(cell) = text(weight: "semibold", runs(cell))
  block(spacing: 0pt, table(
    columns: part.widths.map(width => width * 1fr),
    align: part.numeric.map(numeric => if numeric { right } else { left }),
    inset: part.gaps.map(gap => (left: data.padding * 1em, right: data.padding * 1em + gap * 1pt, y: 0.42em)),
    stroke: (_, y) => (top: if y == 0 and headed { 0.7pt + accent } else { 0.4pt + rule }, bottom: 0.4pt + rule),
    fill: (_, y) => if y == 0 and headed { shade },
    ..if headed { (table.header(..part.header.map(bold)),) },
    ..part.rows.map(row => if headed { row.map(runs) } else { (bold(row.first()), ..row.slice(1).map(runs)) }).flatten(),
  ))
  if part.note.len() > 0 { block(above: 0.6em, text(8.5pt, muted, runs(part.note))) }
})

#let show-step(part) = block(
  breakable: false, width: 100%, spacing: 0pt, inset: (y: 4.5pt), stroke: (top: 0.3pt + rule),
  {
    block(below: 5pt, grid(columns: (1fr, auto), column-gutter: 1em, text(9.5pt, runs(part.title)), text(8.5pt, muted, part.clause)))
    block(above: 0pt, inset: (left: 5mm, y: 1pt), if "maths" in part { maths(part.maths) } else {
      set par(spacing: 0.6em)
      for line in part.lines.slice(0, -1) { par(text(9pt, runs(line))) }
      par(runs(part.lines.last()))
    })
  },
)

#let show-givens(part) = block(spacing: 0pt, grid(
  columns: (43fr, 28fr, 29fr), align: (left, left, right), stroke: (top: 0.3pt + rule),
  inset: (x, _) => (y: 3.5pt, left: if x > 0 { 6pt } else { 0pt }),
  ..part.rows.map(((title, value, cell)) => (
    text(9.5pt, runs(title)), text(9.5pt, runs(value)), text(8.5pt, muted, runs(cell)),
  )).flatten(),
))

#let show-box(part) = block(
  width: 100%, breakable: part.long, spacing: 0.9em, inset: (x: 9pt, y: 7pt),
  fill: rgb(data.tones.at(part.tone).at(1)), stroke: (left: 2.5pt + ink(part.tone)),
  {
    set par(spacing: 0.65em)
    if part.title != ("",) {
      block(sticky: part.lines.len() > 0, below: 0.65em, text(10.5pt, ink(part.tone), weight: "bold", runs(part.title)))
    }
    for line in part.lines { par(runs(line)) }
  },
)

#let show-contents() = context {
  let sections = data.parts.filter(part => part.kind == "NumberedHeading")
  block(sticky: true, above: 1.6em, below: 0.8em, text(13pt, accent, weight: "bold")[Contents])
  for part in sections {
    let (target, major) = (label(part.anchor), part.level == 1)
    block(above: if major { 0.65em } else { 0.5em }, below: 0pt, inset: (left: if major { 0em } else { 1.8em }), link(target, grid(
      columns: (if major { 1.8em } else { 2.5em }, 1fr, 2em), align: (left, left, right + bottom),
      part.number,
      [#runs(part.text) #box(width: 1fr, line(length: 100%, stroke: (paint: muted, thickness: 0.5pt, dash: "loosely-dotted")))],
      str(locate(target).page()),
    )))
  }
  v(0.8em)
}

#let show-signatures(part) = for people in part.people.chunks(3) {
  let blank(name, height) = block(width: 100%, height: height, above: 0pt, below: 0pt, stroke: (bottom: 0.4pt + muted),
    inset: (bottom: 3pt), align(bottom, text(8pt, muted, name)))
  block(breakable: false, spacing: 1em, grid(
    columns: (1fr,) * calc.max(2, calc.min(part.people.len(), 3)), column-gutter: 4mm, inset: 8pt,
    ..people.map(((role, name)) => grid.cell(stroke: 0.5pt + rule, {
      block(below: 0pt, text(accent, weight: "bold", runs(role)))
      if name == ("",) { blank("Name", 7mm) } else { block(above: 0pt, below: 0pt, inset: (top: 7mm - 0.66em), runs(name)) }
      blank("Signature", 13mm)
      blank("Date", 8mm)
    })),
  ))
}

#for file in data.attachments {
  pdf.attach(file.name, read(file.file, encoding: none), relationship: "source", description: file.description,
    mime-type: "application/octet-stream")
}

#block(width: 100%, inset: (bottom: 8pt), below: 1em, stroke: (bottom: 1.2pt + accent), grid(
  columns: (1fr, auto), column-gutter: 6mm,
  {
    set par(spacing: 0.7em, leading: 0.4em)
    par(text(18pt, accent, weight: "bold", runs(data.head.title)))
    if data.head.subtitle != ("",) { par(text(11.5pt, runs(data.head.subtitle))) }
    par(text(9.5pt, muted, [#if data.draft [#draft#h(0.8em)]#runs(data.head.facts)]))
  },
  if data.logo != none { image("logo.png", width: data.logo * 1mm, alt: "Logo") },
))

#for part in data.parts {
  let kind = part.kind
  if kind == "Working" { show-step(part) }
  else if kind == "Givens" { show-givens(part) }
  else if kind == "Prose" { block(spacing: 0.85em, sticky: part.leads, par(runs(part.text))) }
  else if kind == "PrintedTable" { show-table(part) }
  else if kind == "NumberedHeading" [#heading(level: part.level, numbering: (..) => part.number, runs(part.text))#label(part.anchor)]
  else if kind == "Subheading" { block(sticky: true, above: 1.2em, below: 0.65em, text(weight: "bold", runs(part.text))) }
  else if kind == "Items" { list(..part.lines.map(runs)) }
  else if kind == "CalloutBox" { show-box(part) }
  else if kind == "Illustration" {
    block(breakable: false, spacing: 1.2em, {
      block(below: 0.6em, image(part.file, width: 100%, alt: part.alt))
      caption(part)
    })
  }
  else if kind == "Contents" { show-contents() }
  else if kind == "Signatures" { show-signatures(part) }
  else if kind == "PageBreak" { pagebreak(weak: true) }
}
