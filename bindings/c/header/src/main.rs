//! Prints `include/boxsort.h`. Expanding the library's macros needs `RUSTC_BOOTSTRAP=1`.

fn main() -> Result<(), cbindgen::Error> {
    cbindgen::generate(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?.write(std::io::stdout());
    Ok(())
}
