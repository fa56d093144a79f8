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
#set text(font: fonts, size: 9.5pt, lang: "en", region: "gb", ligatures: false, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set list(indent: 0.3em, spacing: 0.6em)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 19mm, bottom: 19mm),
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
#show math.equation: set text(font: ("New Computer Modern Math", ..fonts), size: 8.5pt)
#show math.equation.where(block: true): set align(left)
#show math.equation.where(block: true): set block(spacing: 0pt)
#show math.equation: set par(leading: 0.5em)

// A number stays on the line of its unit, and a class on that of its R.
#show: body => if data.long { body } else {
  show regex("\\b((R|EN|BS) \\d[\\d-]*|\\d[\\d.]* (mm[²³]|N/mm²|kN/m²?|°C|%|(mm|min|m|kNm|kN|K)\\b))"): box
  body
}

#let caption(part) = text(8.5pt)[#text(accent, weight: "bold", part.label)#h(0.6em)#runs(part.caption)]
#let result(body) = text(font: fonts, size: 9pt, weight: "bold", body)

// The lines are already broken to fit. One that comes near the edge is measured, and shrinks rather than overflows.
#let maths(row, room) = {
  let body = math.equation(block: true, eval(row.maths, mode: "math", scope: (result: result)))
  if row.ems * 8.5pt < 0.8 * room { body } else { context {
    let width = measure(body).width
    if width > room { scale(room / width * 100%, reflow: true, box(width: width, body)) } else { body }
  } }
}

#let show-table(part) = block(above: 0.95em, below: 0.95em, breakable: not part.short, {
  if part.label != "" { block(sticky: true, below: 0.5em, caption(part)) }
  set text(part.size * 1pt)
  set par(leading: 0.42em)
  set table.cell(breakable: part.tall)
  let (headed, count) = (part.header.len() > 0, part.widths.len())
  let bold(cell) = text(weight: "semibold", runs(cell))
  let cells(row) = if part.spans and row.len() == 1 {
    (table.cell(colspan: count, fill: shade, text(accent, bold(row.first()))),)
  } else {
    let found = row.map(runs)
    if not headed { found.at(0) = bold(row.first()) }
    if row.len() < count { found.at(-1) = table.cell(colspan: count - row.len() + 1, found.last()) }
    found
  }
  // A last column of no width holds a cell over the rows that stay on one page.
  let bundle(size) = if size > 1 { (table.cell(rowspan: size, breakable: false)[],) } else { ([],) * size }
  let note = text(8pt, muted, runs(part.note))
  let note-is-row = part.bundles.len() > part.rows.len()
  block(spacing: 0pt, table(
    columns: (..part.widths.map(width => width * 1fr), 0pt),
    align: (..part.numeric.map(numeric => if numeric { right } else { left }), left),
    inset: (..part.gaps.map(gap => (left: data.padding * 1em, right: data.padding * 1em + gap * 1pt, y: 0.36em)), 0pt),
    stroke: (x, y) => if x < count { (top: if y == 0 and headed { 0.7pt + accent } else { 0.4pt + rule }, bottom: 0.4pt + rule) },
    fill: (_, y) => if y == 0 and headed { shade },
    ..if headed { (table.header(..part.header.map(bold), []),) },
    ..part.rows.zip(part.bundles).map(((row, size)) => cells(row) + bundle(size)).flatten(),
    ..if note-is-row { (table.cell(colspan: count, stroke: (bottom: none), inset: (x: 0pt, top: 0.55em, bottom: 0pt), note),) },
  ))
  if part.note.len() > 0 and not note-is-row { block(above: 0.55em, note) }
})

// 122 letters of this type fill the width of the text.
#let show-listing(part) = block(above: 0.95em, below: 0.95em, {
  if part.label != "" { block(sticky: true, below: 0.5em, caption(part)) }
  let letter = 170mm / 122
  let head = grid(
    columns: part.widths.map(width => width * letter), inset: (right: 2 * letter),
    align: part.numeric.map(numeric => if numeric { right } else { left }),
    ..part.header.map(cell => text(7.5pt, weight: "semibold", runs(cell))),
  )
  set par(leading: 0.45em)
  let lines(rows) = text(letter / 0.605, font: ("DejaVu Sans Mono", ..fonts), kerning: false,
    rows.map(((line, failed)) => if failed { text(ink("not_met"), line) } else { line }).join("\n"))
  table(
    columns: 1fr, inset: (x: 0pt, y: 2.5pt), stroke: (y: 0.4pt + rule, x: none), fill: (_, y) => if y == 0 { shade },
    table.header(head), ..part.runs.map(rows => table.cell(breakable: false, lines(rows))),
  )
  if part.note.len() > 0 { block(above: 0.55em, text(8pt, muted, runs(part.note))) }
})

#let show-step(row) = block(
  breakable: false, width: 100%, spacing: 0pt, inset: (y: 3pt), stroke: (top: 0.3pt + rule),
  {
    set text(9pt)
    set par(leading: 0.4em)
    let title = [#runs(row.title)#if row.clause != "" [ #text(7.5pt, muted, box(row.clause))]]
    if not row.beside {
      block(below: 4pt, title)
      block(above: 0pt, inset: (left: 5mm), maths(row, 165mm))
    } else {
      let body = if "maths" in row { maths(row, 110mm) } else [#runs(row.outcome)#h(0.9em)#text(8pt, muted, runs(row.told))]
      grid(columns: (1fr, 110mm), column-gutter: 3mm, align: horizon, title, body)
    }
  },
)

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

#let show-part(part) = {
  pagebreak(weak: true)
  show heading.where(level: 1): set text(17pt)
  block(width: 100%, sticky: true, inset: (bottom: 7pt), stroke: (bottom: 1.2pt + accent))[
    #heading(level: 1, runs(part.text))#label(part.anchor)
  ]
}

#let show-contents() = context {
  let sections = data.parts.filter(part => part.kind == "NumberedHeading")
  block(sticky: true, above: 1.6em, below: 0.8em, text(13pt, accent, weight: "bold")[Contents])
  for part in sections {
    let (target, major) = (label(part.anchor), part.level < 2)
    block(above: if part.level == 0 { 0.9em } else { 0.5em }, below: 0pt, inset: (left: if major { 0em } else { 1.8em }), link(target, grid(
      columns: ((0em, 1.8em, 2.5em).at(part.level), 1fr, 2em), align: (left, left, right + bottom),
      part.number,
      [#text(weight: if part.level == 0 { "bold" } else { "regular" }, runs(part.text)) #box(width: 1fr, line(length: 100%, stroke: (paint: muted, thickness: 0.5pt, dash: "loosely-dotted")))],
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
    par(text(9.5pt, muted, [#if data.draft [#draft#h(0.8em)]#runs(data.head.number)]))
  },
  if data.logo != none { image("logo.png", width: data.logo * 1mm, alt: "Logo") },
))

#for part in data.parts {
  let kind = part.kind
  if kind == "Steps" { for row in part.rows { show-step(row) } }
  else if kind == "Prose" { block(spacing: 0.85em, sticky: part.leads, par(runs(part.text))) }
  else if kind == "Listing" { show-listing(part) }
  else if kind == "PrintedTable" { show-table(part) }
  else if kind == "NumberedHeading" and part.level == 0 { show-part(part) }
  else if kind == "NumberedHeading" [#heading(level: part.level, numbering: (..) => part.number, runs(part.text))#label(part.anchor)]
  else if kind == "Subheading" { block(sticky: true, above: 1em, below: 0.55em, text(weight: "bold", runs(part.text))) }
  else if kind == "Items" { block(spacing: 0.8em, sticky: part.leads, breakable: not part.short, list(..part.lines.map(runs))) }
  else if kind == "CalloutBox" { show-box(part) }
  else if kind == "Illustration" {
    block(breakable: false, spacing: 0.9em, {
      block(width: 100%, below: 0.5em, align(center, image(part.file, width: part.share * 100%, alt: part.alt)))
      caption(part)
    })
  }
  else if kind == "Contents" {
    if data.first_page_ends { pagebreak(weak: true) }
    block(breakable: data.parts.filter(part => part.kind == "NumberedHeading").len() > 30, show-contents())
  }
  else if kind == "Signatures" { show-signatures(part) }
  else if kind == "PageBreak" { pagebreak(weak: true) }
}
