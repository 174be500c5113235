// Sets a tree from maths.py. Its text arrives as strings, so nothing in it is read as markup.

#let symbols = ("+": $+$, "−": $-$, "×": $times$, "·": $dot$, "/": $slash$, ",": $,$, ";": $;$)

#let typeset(node) = {
  let (kind, ..rest) = node
  let inner = if kind in ("row", "frac", "pow", "sqrt", "abs", "brackets") { rest.map(typeset) }
  if kind == "row" {
    let spaced(index, item) = {
      if index > 0 and rest.at(index).first() == "unit" and rest.at(index).last() != "°" { math.thin }
      item
    }
    inner.enumerate().map(pair => spaced(..pair)).join()
  } else if kind == "frac" { math.frac(..inner.map(math.display)) }
  else if kind == "pow" { math.attach(inner.first(), t: inner.last()) }
  else if kind == "sqrt" { math.sqrt(..inner) }
  else if kind == "abs" { math.abs(..inner) }
  else if kind == "brackets" { $lr((#inner.first()))$ }
  else if kind == "op" { symbols.at(rest.first()).body }
  else if kind == "var" {
    let (base, below) = rest
    let letter = math.italic(base.replace("′", ""))
    math.attach(letter, tr: if "′" in base { math.primes(1) }, b: if below != "" { math.upright(below) })
  } else if kind == "text" { raw(rest.first()) }
  else { math.class("normal", math.upright(rest.first())) }
}
