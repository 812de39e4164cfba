//! The secret that tells a shell's own reports from those in a program's output.
//!
//! It reaches the shell in a file that the script empties before it reads the user's files. In an
//! argument or a variable it would stay readable to every program, through `ps` or `/proc`.

use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
};

use crate::error::{Error, Result};

const RANDOM_SOURCE: &str = "/dev/urandom";

/// Makes a new secret, and writes it to a new file that only this user can read.
pub fn write_secret(path: &Path) -> Result<String> {
    let secret = random().map_err(Error::io("read", RANDOM_SOURCE))?;
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.write(true).create_new(true).open(path);
    file.and_then(|mut file| writeln!(file, "{secret}"))
        .map_err(Error::io("write", path))?;
    Ok(secret)
}

fn random() -> io::Result<String> {
    let mut bytes = [0; 16];
    File::open(RANDOM_SOURCE)?.read_exact(&mut bytes)?;
    Ok(format!("{:032x}", u128::from_ne_bytes(bytes)))
}
