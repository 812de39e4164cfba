//! A digest of the Rust sources. `build.rs` stamps it into the library and the loader computes it
//! again, so an update that was not rebuilt is noticed even when the version number is unchanged.

use std::{
    fs,
    hash::{DefaultHasher, Hasher},
    io,
    path::Path,
};

/// Digests the content of every `.rs` file under `dir`, in name order.
pub fn of_sources(dir: &Path) -> io::Result<String> {
    // `DefaultHasher` may change between Rust releases. That does no harm here, because one
    // compiler builds both the build script and the library.
    let mut hasher = DefaultHasher::new();
    visit(dir, &mut hasher)?;
    Ok(format!("{:016x}", hasher.finish()))
}

fn visit(dir: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut entries = fs::read_dir(dir)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = entry.path();
        // Editors leave lock files such as `.#lib.rs` beside the sources.
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type()?.is_dir() {
            visit(&path, hasher)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            hasher.write(&fs::read(&path)?);
        }
    }
    Ok(())
}
