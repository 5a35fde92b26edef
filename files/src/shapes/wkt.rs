//! Well-known text, as the standard and PostGIS write it: in a file of its own, or in a table.

use super::set::{Feature, MAX_DEPTH, Shapes, TOO_DEEP};
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, quoted};
use crate::origin::{Place, line_at};
use crate::{system::System, values::Table};

type Parsed<T = ()> = Result<T, String>;

/// Reads geometries, one after another.
pub fn read(text: &str, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut shapes = Shapes::default();
    let mut parser = Parser { rest: text, shapes: &mut shapes };
    while parser.has_more() {
        let (offset, parsed) = (text.len() - parser.rest.len(), parser.geometry(0));
        parsed.map_err(|cause| Fault::at(line_at(text, text.len() - parser.rest.len()), cause))?;
        parser.shapes.end_feature(Feature::default(), true, Place { text, offset }, ledger);
    }
    Ok(shapes)
}

/// Makes a feature of each row of a table. A row with no shape gets the line that `otherwise` gives.
pub fn read_column(
    table: &Table,
    [shape, name]: [&[String]; 2],
    otherwise: &[[[f64; 2]; 2]],
    ledger: &mut Ledger,
) -> Checked<Shapes> {
    let mut shapes = Shapes::default();
    for (row, (text, &line)) in shape.iter().zip(&table.origin.lines).enumerate() {
        let mut parser = Parser { rest: text, shapes: &mut shapes };
        while parser.has_more() {
            parser.geometry(0).map_err(|cause| Fault::at(line, cause))?;
        }
        if let Some(ends) =
            otherwise.get(row).filter(|_| shapes.parts.last().is_none_or(|part| part.feature < row))
        {
            shapes.points.extend(ends.map(|[x, y]| [x, y, f64::NAN]));
            shapes.end_part(true);
        }
        let feature = Feature {
            name: name.get(row).cloned().unwrap_or_default(),
            is_track: false,
            extras: table.extras(row),
        };
        shapes.end_feature(feature, true, format_args!("line {line}"), ledger);
    }
    Ok(shapes)
}

struct Parser<'a, 's> {
    rest: &'a str,
    shapes: &'s mut Shapes,
}

impl<'a> Parser<'a, '_> {
    fn has_more(&mut self) -> bool {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        !self.rest.is_empty()
    }

    /// Passes over this token if it is next.
    fn eat(&mut self, token: &str) -> bool {
        let next = self.rest.trim_start().split_at_checked(token.len());
        next.filter(|(next, _)| next.eq_ignore_ascii_case(token))
            .inspect(|(_, rest)| self.rest = rest)
            .is_some()
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest
            .split_at(rest.find([' ', '\t', '\r', '\n', ',', ';', '(', ')']).unwrap_or(rest.len()));
        word
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        match self.rest.trim_start().lines().next() {
            Some(next) => Err(format!("it is not WKT: {what} should come before {}", quoted(next))),
            None => Err("it is not WKT: the geometry is cut off".into()),
        }
    }

    /// `EMPTY`, or items with commas between, in brackets.
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        if self.eat("EMPTY") {
            return Ok(());
        } else if !self.eat("(") {
            return self.expected("a bracket");
        }
        item(self)?;
        while self.eat(",") {
            item(self)?;
        }
        if self.eat(")") { Ok(()) } else { self.expected("a comma or a bracket") }
    }

    fn geometry(&mut self, depth: usize) -> Parsed {
        if depth == MAX_DEPTH {
            return Err(TOO_DEEP.into());
        } else if self.eat("SRID=") {
            let code = self.word();
            if !["0", "-1"].contains(&code) {
                self.shapes.set_system(System::named(code))?;
            }
            self.eat(";");
        }
        let is_multi = self.eat("MULTI");
        let kinds = ["POINT", "LINESTRING", "POLYGON", "GEOMETRYCOLLECTION"];
        let Some(kind) = kinds.iter().position(|kind| self.eat(kind)) else {
            let fix = "turn curves into lines with ogr2ogr -nlt CONVERT_TO_LINEAR";
            return self
                .expected("POINT, LINESTRING or POLYGON")
                .map_err(|cause| format!("{cause}; {fix}"));
        };
        let tags = [self.eat("Z"), self.eat("M")];
        let levels = kind + usize::from(is_multi);
        match kind {
            0 if is_multi => {
                self.list(|parser| match parser.rest.trim_start().starts_with(['(', 'E', 'e']) {
                    true => parser.list(|parser| parser.position(tags)),
                    false => parser.position(tags),
                })?
            }
            0 => self.list(|parser| parser.position(tags))?,
            3 => self.list(|parser| parser.geometry(depth + 1))?,
            _ => self.lines(levels, tags)?,
        }
        self.shapes.end_part(false);
        Ok(())
    }

    fn lines(&mut self, levels: usize, tags: [bool; 2]) -> Parsed {
        self.list(
            |parser| {
                if levels > 1 { parser.lines(levels - 1, tags) } else { parser.position(tags) }
            },
        )?;
        self.shapes.end_part(true);
        Ok(())
    }

    /// With no tags, a third number is z and a fourth is a measure, as in PostGIS.
    fn position(&mut self, [has_z, has_m]: [bool; 2]) -> Parsed {
        let (mut numbers, mut count) = ([f64::NAN; 4], 0);
        while count < 4 {
            let word = self.word();
            if word.is_empty() {
                break;
            }
            numbers[count] = word
                .parse()
                .map_err(|_| format!("it is not WKT: {} is not a number", quoted(word)))?;
            count += 1;
        }
        let tagged = 2 + usize::from(has_z) + usize::from(has_m);
        if count < tagged || (tagged > 2 && count > tagged) {
            return self.expected(&format!("a point of {tagged} numbers"));
        }
        let [x, y, third, _] = numbers;
        self.shapes.points.push([x, y, if has_m && !has_z { f64::NAN } else { third }]);
        Ok(())
    }
}
