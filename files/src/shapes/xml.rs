//! Going through XML, element by element.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::set::{MAX_DEPTH, TOO_DEEP};
use crate::message::{Checked, Fault, quoted};
use crate::origin::{Place, line_at};

pub enum Tag<'a> {
    Open(&'a BytesStart<'a>),
    /// With the text since the tag before.
    Close(&'a str),
}

/// Calls `visit` for each tag, with the names of the elements that lead to it.
pub fn walk(
    text: &str,
    mut visit: impl FnMut(&[&str], Tag<'_>, Place<'_>) -> Result<(), String>,
) -> Checked<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut path, mut content) = (Vec::new(), String::new());
    loop {
        let offset = reader.buffer_position() as usize;
        let mut step = || {
            match reader.read_event().map_err(|error| error.to_string())? {
                Event::Start(_) if path.len() == MAX_DEPTH => return Err(TOO_DEEP.into()),
                Event::Start(element) => {
                    path.push(local_name(&text[offset..]));
                    visit(&path, Tag::Open(&element), Place { text, offset })?;
                    content.clear();
                }
                Event::End(_) => {
                    visit(&path, Tag::Close(content.trim()), Place { text, offset })?;
                    path.pop();
                    content.clear();
                }
                Event::Text(part) => content.push_str(&part.xml10_content()),
                Event::CData(part) => content.push_str(&part.xml10_content()),
                // An entity that is not known stays as it is written.
                Event::GeneralRef(entity) => {
                    let written = format!("&{};", entity.xml10_content());
                    content.push_str(
                        &quick_xml::escape::unescape(&written).unwrap_or((&written).into()),
                    );
                }
                Event::Eof if path.is_empty() => return Ok(false),
                Event::Eof => return Err("the file is cut off".into()),
                _ => {}
            }
            Ok::<_, String>(true)
        };
        if !step().map_err(|cause| Fault::at(line_at(text, offset), cause))? {
            return Ok(());
        }
    }
}

/// The name of the first element.
pub fn root(text: &str) -> &str {
    let mut reader = Reader::from_str(text);
    loop {
        let offset = reader.buffer_position() as usize;
        match reader.read_event() {
            Ok(Event::Start(_) | Event::Empty(_)) => return local_name(&text[offset..]),
            Ok(Event::Eof) | Err(_) => return "",
            _ => {}
        }
    }
}

/// The name in the tag with which a text starts, without its prefix.
fn local_name(tag: &str) -> &str {
    let name = tag.split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or(tag);
    name.rsplit([':', '<']).next().unwrap_or(name)
}

/// The number in an attribute that a point must have.
pub fn degrees(element: &BytesStart<'_>, key: &str) -> Result<f64, String> {
    let attribute = element.try_get_attribute(key).map_err(|error| error.to_string())?;
    let attribute = attribute.ok_or_else(|| format!("a point has no {key}"))?;
    let value =
        attribute.normalized_value(XmlVersion::default()).map_err(|error| error.to_string())?;
    value.trim().parse().map_err(|_| format!("{key} {} is not a number", quoted(&value)))
}
