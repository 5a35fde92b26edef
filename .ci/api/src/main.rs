//! Prints the public API in a rustdoc JSON file, one item a line.

use std::{env, error::Error};

fn main() -> Result<(), Box<dyn Error>> {
    let json = env::args_os().nth(1).ok_or("usage: api-listing RUSTDOC.json")?;
    // Auto traits stay in: a type that stops being `Send` breaks its users too.
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    print!("{api}");
    Ok(())
}
