//! Converts between Lua's strings, which are bytes, and the strings of the operating system.

use std::{
    borrow::Cow,
    ffi::{OsStr, OsString},
    path::PathBuf,
};

/// On Unix every byte is kept. On other systems Neovim's strings are UTF-8, and are decoded as such.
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

/// Replaces bytes that are not UTF-8. Use it for messages, never for a path or a command.
pub fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    // The strict check is several times faster, and nearly all text passes it.
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}
