//! Lua strings are bytes; these turn them into what the operating system takes, and back.

use std::{
    borrow::Cow,
    ffi::{OsStr, OsString},
    path::PathBuf,
};

/// Exact on Unix. Elsewhere Neovim's strings are UTF-8.
pub fn to_os(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).to_owned();
    #[cfg(not(unix))]
    return lossy(bytes).into_owned().into();
}

pub fn to_path(bytes: &[u8]) -> PathBuf {
    to_os(bytes).into()
}

pub fn from_os(text: impl AsRef<OsStr>) -> Vec<u8> {
    text.as_ref().as_encoded_bytes().to_vec()
}

/// For messages, where a replacement character does no harm.
pub fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}
