//! What a linked program takes and holds.

use std::path::Path;

use anyhow::Result;
use object::{Object, ObjectSection, ObjectSymbol};

pub struct Image {
    pub flash: u64,
    pub ram: u64,
    /// The software floating-point routines that are linked.
    pub float_routines: Vec<String>,
}

impl Image {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)?;
        let file = object::File::parse(&*bytes)?;
        let size = |names: &[&str]| {
            names.iter().filter_map(|name| Some(file.section_by_name(name)?.size())).sum()
        };
        let names = file.symbols().filter_map(|symbol| symbol.name().ok());
        Ok(Self {
            flash: size(&[".vector_table", ".text", ".rodata", ".data"]),
            ram: size(&[".data", ".bss", ".uninit"]),
            float_routines: names.filter(|name| is_float_routine(name)).map(String::from).collect(),
        })
    }
}

/// Such as `__aeabi_dadd`, `__aeabi_i2f`, `__mulsf3` or `__fixdfsi`.
fn is_float_routine(name: &str) -> bool {
    match name.strip_prefix("__aeabi_") {
        Some(rest) => rest.starts_with(['d', 'f']) || rest.ends_with("2d") || rest.ends_with("2f"),
        None => {
            name.starts_with("__")
                && ["sf2", "sf3", "df2", "df3", "__fix", "__float"]
                    .iter()
                    .any(|part| name.contains(part))
        }
    }
}
