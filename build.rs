//! Stamps the library with a digest of its sources, and sets the linker flags of a Lua module.

use std::{env, path::Path};

#[path = "src/fingerprint.rs"]
mod fingerprint;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let digest = fingerprint::of_sources(Path::new("src"))?;
    println!("cargo::rustc-env=TINY_TERM_SOURCES={digest}");

    // Lua's symbols come from the Neovim that loads us, which Apple's linker must be told.
    if env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-undefined,dynamic_lookup");
    }
    Ok(())
}
