//! Links with the micro:bit's memory map.

fn main() {
    println!("cargo::rustc-link-search={}/../microbit", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rerun-if-changed=../microbit/memory.x");
}
