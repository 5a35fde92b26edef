//! Taking one file through the stages.

use crate::columns::{self, Columns, Form, Kind};
use crate::layout::{self, Layout, Wanted};
use crate::message::{Checked, Fault, Message, Remedy};
use crate::reader::{Reading, Track};
use crate::shapes::{Shapes, geojson, markup, overpass, ozi, pbf, wkt};
use crate::text::{Format, Text};
use crate::values::{self, Table};
use crate::{
    bytes::{Bytes, is_pbf},
    ledger::Ledger,
    source::Source,
};

/// A file that is being read.
pub struct File {
    body: Body,
    pub ledger: Ledger,
}

enum Body {
    Text(Text),
    Pbf(Vec<u8>),
}

pub enum Content {
    Table(Table),
    Shapes(Shapes),
}

/// Tells rows from headers where both may be all words.
pub type IsRow<'a> = &'a dyn Fn(&[String]) -> bool;

/// Reads a file that can only be a table.
pub fn read_table(
    source: Source<'_>,
    form: Form,
    how: Reading<'_>,
    notes: &mut Vec<Message>,
) -> Result<Table, Message> {
    let mut file = File::open(source, how)?;
    let table = file.table(&[form], how, &|_| false);
    file.ledger.close(table, notes)
}

impl File {
    pub fn open(Source { name, supply }: Source<'_>, how: Reading<'_>) -> Result<Self, Message> {
        let mut ledger = Ledger::new(name);
        let body = Bytes::read(supply, how).and_then(|bytes| {
            if is_pbf(&bytes.data) {
                Ok(Body::Pbf(bytes.data))
            } else {
                Text::decode(bytes, &mut ledger).map(Body::Text)
            }
        });
        Ok(Self { body: ledger.check(body)?, ledger })
    }

    /// The layout that it would have as a table of these forms. Nothing is noted.
    pub fn peek(&self, forms: &[Form], how: Reading<'_>) -> Option<Layout<'_>> {
        find_layout(&self.body, forms, how, &|_| false, &mut Ledger::default()).ok()
    }

    pub fn table(&mut self, forms: &[Form], how: Reading<'_>, is_row: IsRow<'_>) -> Checked<Table> {
        let layout = find_layout(&self.body, forms, how, is_row, &mut self.ledger)?;
        let columns = Columns::of(&layout, forms, how, &mut self.ledger)?;
        // The tracks of a table of shapes are known only once those are read.
        let waits = forms[columns.form].starts_with(Kind::Shape);
        let track = how.track.filter(|track| !(waits && matches!(track, Track::Number(_))));
        values::read(&layout, &columns, Reading { track, ..how }, &mut self.ledger)
    }

    /// Reads a table of one of these forms, or any map format.
    pub fn content(&mut self, forms: &[Form], how: Reading<'_>) -> Checked<Content> {
        let is_table = matches!(self.body, Body::Text(Text { format: Format::Table, .. }));
        let mut shapes = if is_table {
            let table = self.table(forms, how, &|_| false)?;
            if !forms[table.form].starts_with(Kind::Shape) {
                return Ok(Content::Table(table));
            }
            let mut shapes =
                wkt::read_column(&table, [0, 1].map(|at| table.texts(at)), &[], &mut self.ledger)?;
            shapes.groups = table.groups;
            shapes
        } else {
            self.shapes(how)?
        };

        if let Some(by) = how.by.filter(|_| !is_table) {
            shapes.group_by(by)?;
        }
        shapes
            .select(how.track.filter(|track| how.by.is_none() || !matches!(track, Track::All)))?;
        Ok(Content::Shapes(shapes))
    }

    fn shapes(&mut self, how: Reading<'_>) -> Checked<Shapes> {
        let ledger = &mut self.ledger;
        let Text { body, format } = match &self.body {
            Body::Text(text) => text,
            Body::Pbf(bytes) => return pbf::read(bytes, how.threads())?.into_shapes(how, ledger),
        };
        match (format, how.track) {
            (Format::Xml, _) => markup::read(body, how, ledger),
            (Format::GeoJson, _) => geojson::read(body, how, ledger),
            (Format::Overpass, _) => overpass::read(body)?.into_shapes(how, ledger),
            (_, Some(Track::Where { .. })) => {
                Err(Fault::new("its tracks have no names").with(Remedy::TrackNumber))
            }
            (Format::Ozi, _) => ozi::read(body, how, ledger),
            (Format::Wkt | Format::Table, _) => wkt::read(body, ledger),
        }
    }
}

fn find_layout<'a>(
    body: &'a Body,
    forms: &[Form],
    how: Reading<'_>,
    is_row: IsRow<'_>,
    ledger: &mut Ledger,
) -> Checked<Layout<'a>> {
    let Body::Text(Text { body: text, format: Format::Table }) = body else {
        return Err(format!("it is a map format, and not a table of {}", forms[0].names()).into());
    };
    let evidence = &|names: &[String]| columns::header_evidence(names, forms, how);
    layout::find(text, &Wanted { evidence, is_row, header_line: how.header }, ledger)
}
