//! `file:` URLs, as shells report a directory and Node names a module.

use std::path::PathBuf;

use crate::bytes;

/// The host is not compared with ours: containers and laptops go by several names, and callers
/// check that the path exists.
pub fn to_path(url: &[u8]) -> Option<PathBuf> {
    to_path_on(url, cfg!(windows))
}

fn to_path_on(url: &[u8], is_windows: bool) -> Option<PathBuf> {
    let path = decode(path_after_host(url.strip_prefix(b"file://")?)?);
    // In `/C:/x`, the slash before the drive belongs to the URL.
    let has_drive = matches!(path[..], [b'/', drive, b':', ..] if drive.is_ascii_alphabetic());
    let start = usize::from(is_windows && has_drive);
    Some(bytes::to_path(&path[start..]))
}

/// Undoes percent-encoding. A `%` that starts no escape is kept, since many shells escape nothing.
pub fn decode(mut rest: &[u8]) -> Vec<u8> {
    let mut path = Vec::with_capacity(rest.len());
    while let [byte, tail @ ..] = rest {
        let escaped = if *byte == b'%' { hex_pair(tail) } else { None };
        path.push(escaped.unwrap_or(*byte));
        rest = &tail[if escaped.is_some() { 2 } else { 0 }..];
    }
    path
}

pub fn path_after_host(text: &[u8]) -> Option<&[u8]> {
    Some(&text[memchr::memchr(b'/', text)?..])
}

fn hex_pair(text: &[u8]) -> Option<u8> {
    let digit = |index| char::from(*text.get(index)?).to_digit(16);
    u8::try_from(digit(0)? * 16 + digit(1)?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decodes_escapes_and_keeps_a_stray_percent() {
        assert_eq!(to_path(b"file://box/a%20b/%C3%a9"), Some("/a b/é".into()));
        assert_eq!(to_path(b"file:///100%/%2"), Some("/100%/%2".into()));
    }

    #[test]
    fn a_path_starts_at_its_drive_on_windows_only() {
        assert_eq!(to_path_on(b"file:///C:/x", true), Some("C:/x".into()));
        assert_eq!(to_path_on(b"file://box/c%3A/x", true), Some("c:/x".into()));
        assert_eq!(to_path_on(b"file:///home/x", true), Some("/home/x".into()));
        assert_eq!(to_path_on(b"file:///C:/x", false), Some("/C:/x".into()));
    }

    #[test]
    fn refuses_other_urls() {
        assert_eq!(to_path(b"https://box/a"), None);
        assert_eq!(to_path(b"file://box"), None);
    }
}
