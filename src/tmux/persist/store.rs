//! The folder of all persistent terminals, which every editor of a user shares.

use std::{
    collections::BTreeMap,
    fs::{self, File, TryLockError},
    path::PathBuf,
    thread,
    time::{Duration, Instant},
};

use super::{
    attachment::Attachment,
    client,
    entry::{Entry, create_private_folder, open_private, write_private},
    launch::Launch,
    server::{Programs, State},
};
use crate::{
    error::{Error, Result},
    terminal::record::{Record, Unreadable},
};

/// Longer than the start of a server may take, during which another editor holds the lock.
const MAX_LOCK_WAIT: Duration = Duration::from_secs(15);
/// The status of a command that got SIGHUP.
const HUNG_UP: &str = "129";

pub struct Store {
    folder: PathBuf,
    programs: Programs,
}

/// A persistent terminal that runs, or that has failed and whose end no editor has shown yet.
pub struct Listed {
    pub entry: Entry,
    pub record: std::result::Result<Record, Unreadable>,
    pub failure: Option<i32>,
}

/// A call for a persistent terminal.
pub struct Request {
    pub tid: String,
    pub record: Record,
    pub launch: Launch,
    /// The columns and rows of its window.
    pub size: [u32; 2],
    /// The entry that the editor already knows to be this terminal's.
    pub known: Option<String>,
    /// The entries of the editor's other terminals. One of those may have the same id.
    pub taken: Vec<String>,
}

impl Listed {
    pub fn has_id(&self, tid: &str) -> bool {
        let identity = self.record.as_ref().ok().and_then(Record::identity);
        self.entry.is_named_after(tid) || identity.is_some_and(|identity| identity.tid() == tid)
    }

    /// What to tell the user if the record cannot be read.
    pub fn problem(&self) -> Option<String> {
        let why = self.record.as_ref().err()?;
        let remedy = match why {
            Unreadable::Newer(_) => "Update tiny-term to attach to it".into(),
            _ if self.entry.is_format_1() => {
                format!("`tmux -L {} attach` shows it", self.entry.name)
            }
            _ => "The call that started it attaches to it".into(),
        };
        let path = self.entry.record_path();
        Some(format!(
            "the record of a persistent terminal, {}, {why}. {remedy}",
            path.display()
        ))
    }
}

impl Store {
    pub fn new(folder: PathBuf, tmux: PathBuf, scripts: PathBuf) -> Self {
        Self {
            folder,
            programs: Programs { tmux, scripts },
        }
    }

    pub fn list(&self) -> Result<Vec<Listed>> {
        if self.entries().is_empty() {
            return Ok(Vec::new());
        }
        let _lock = self.lock()?;
        Ok(self.list_and_clean())
    }

    /// Attaches to the terminal that `request` means, and starts it only if there is none.
    pub fn open(&self, request: &Request) -> Result<Attachment> {
        create_private_folder(&self.folder)?;
        // While this is held, no other editor can find that there is none and start it too.
        let _lock = self.lock()?;
        let is_known = |listed: &Listed| request.known.as_ref() == Some(&listed.entry.name);
        let found = self
            .list_and_clean()
            .into_iter()
            .filter(|it| {
                is_known(it) || (it.has_id(&request.tid) && !request.taken.contains(&it.entry.name))
            })
            .max_by_key(|it| (is_known(it), it.failure.is_none()));
        match found {
            Some(listed) => self.attach(listed, request),
            None => self.start(request),
        }
    }

    /// Ends the terminal of the entry `name` for good.
    pub fn kill(&self, name: &str) -> Result<()> {
        let entry = Entry {
            store: self.folder.clone(),
            name: name.into(),
        };
        if entry.status().is_none() && self.programs.state(&entry) != State::Lost {
            // The status comes first, so that no other editor takes the server's end for an accident.
            let status = entry.file("status");
            let _ = write_private(&status, HUNG_UP.as_bytes());
            self.programs
                .kill(&entry)
                .inspect_err(|_| drop(fs::remove_file(status)))?;
        }
        entry.remove();
        Ok(())
    }

    fn attach(&self, listed: Listed, request: &Request) -> Result<Attachment> {
        let entry = &listed.entry;
        match &listed.record {
            Ok(_) => {}
            Err(Unreadable::Damaged(_)) if !entry.is_format_1() => {
                write_private(&entry.record_path(), request.record.format()?.as_bytes())?;
            }
            Err(_) => return Err(Error::Refused(listed.problem().unwrap_or_default())),
        }
        create_private_folder(&entry.folder())?;
        let attachment = Attachment::new(entry, &self.programs)?;
        match client::connect(&self.programs.tmux, entry) {
            Ok(server) if entry.is_format_1() => {
                self.programs.upgrade_format_1(entry, &server)?;
                Ok(attachment.through(server))
            }
            Ok(server) => Ok(attachment.through(server)),
            // The command has ended, and its files are all that is needed to show that.
            Err(_) if entry.status().is_some() => Ok(attachment),
            Err(error) => Err(Error::Refused(format!(
                "this persistent terminal is running, but cannot be attached ({error}). Nothing was started"
            ))),
        }
    }

    fn start(&self, request: &Request) -> Result<Attachment> {
        let entry = Entry::new(&self.folder, &request.tid);
        let start = || {
            create_private_folder(&entry.folder())?;
            write_private(&entry.record_path(), request.record.format()?.as_bytes())?;
            let attachment = Attachment::new(&entry, &self.programs)?;
            Ok(attachment.through(self.programs.start(&entry, &request.launch, request.size)?))
        };
        start().inspect_err(|_| drop(self.kill(&entry.name)))
    }

    /// Lists the terminals, and removes the files of those of which nothing is left to show.
    fn list_and_clean(&self) -> Vec<Listed> {
        let mut listed = Vec::new();
        for entry in self.entries() {
            let record = entry.record();
            let is_newer = matches!(record, Err(Unreadable::Newer(_)));
            match self.programs.state(&entry) {
                State::Running => listed.push(Listed {
                    entry,
                    record,
                    failure: None,
                }),
                // Only the release that wrote it knows what may be removed.
                _ if is_newer => {}
                State::Ended(code) if code != 0 && entry.record_path().exists() => {
                    listed.push(Listed {
                        entry,
                        record,
                        failure: Some(code),
                    });
                }
                State::Ended(_) | State::Lost => entry.remove(),
            }
        }
        listed
    }

    fn entries(&self) -> Vec<Entry> {
        let files = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let entries =
            files.filter_map(|file| Entry::of_file(&self.folder, file.file_name().to_str()?));
        let by_name: BTreeMap<_, _> = entries.map(|entry| (entry.name.clone(), entry)).collect();
        by_name.into_values().collect()
    }

    /// The lock lasts until the file is closed, so an editor that is killed leaves none behind.
    fn lock(&self) -> Result<File> {
        let path = self.folder.join("lock");
        let (file, deadline) = (open_private(&path)?, Instant::now() + MAX_LOCK_WAIT);
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(file),
                Err(TryLockError::WouldBlock) if Instant::now() < deadline => {
                    thread::sleep(Duration::from_millis(5));
                }
                Err(TryLockError::WouldBlock) => {
                    let why = format!("another Neovim keeps {} locked", path.display());
                    return Err(Error::Refused(why));
                }
                Err(TryLockError::Error(error)) => return Err(Error::io("lock", path)(error)),
            }
        }
    }
}
