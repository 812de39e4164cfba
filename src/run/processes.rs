//! Finds the processes that a run has started, so that all of them can be ended.
//!
//! Stopping a job signals only its process group. A child may have left that group, or may ignore
//! the hangup, and would then keep a port or a lock from the next run.

use std::{
    collections::{HashMap, HashSet},
    fs,
    process::Command,
};

pub struct ProcessTree {
    /// The job's process id, which is also the id of its session and of its first process group.
    leader: u32,
    /// The members at the last look. A member stays one when its parent has ended.
    members: HashSet<u32>,
}

struct Process {
    id: u32,
    parent: u32,
    /// Its session, or its process group where the system does not tell that.
    leader: u32,
}

impl ProcessTree {
    pub fn new(leader: u32) -> Self {
        let members = HashSet::from([leader]);
        Self { leader, members }
    }

    /// The members that are still alive, with the children that they have started since.
    pub fn living(&mut self) -> Vec<u32> {
        let mut children: HashMap<u32, Vec<u32>> = HashMap::new();
        let mut pending = Vec::new();
        for process in from_proc().or_else(from_ps).unwrap_or_default() {
            children.entry(process.parent).or_default().push(process.id);
            if process.leader == self.leader || self.members.contains(&process.id) {
                pending.push(process.id);
            }
        }
        self.members.clear();
        while let Some(id) = pending.pop() {
            self.members.insert(id);
            pending.extend(children.remove(&id).unwrap_or_default());
        }
        self.members.iter().copied().collect()
    }
}

fn from_proc() -> Option<Vec<Process>> {
    fs::metadata("/proc/self/stat").ok()?;
    let processes = fs::read_dir("/proc").ok()?.filter_map(|entry| {
        let id = entry.ok()?.file_name().to_str()?.parse().ok()?;
        let stat = fs::read(format!("/proc/{id}/stat")).ok()?;
        // The fields follow the program's name, which may hold anything but ends at the last `)`.
        let fields = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
        let mut fields = fields.split_whitespace();
        let (state, parent, session) = (fields.next()?, fields.next()?, fields.nth(1)?);
        Process::if_alive(id, state, parent, session)
    });
    Some(processes.collect())
}

/// For macOS and the BSDs. On Windows there is no need, since Neovim ends a job's whole tree.
fn from_ps() -> Option<Vec<Process>> {
    let columns = ["pid=", "stat=", "ppid=", "pgid="].map(|column| ["-o", column]);
    let mut ps = cfg!(unix).then(|| Command::new("ps"))?;
    let listing = ps.arg("-A").args(columns.as_flattened()).output().ok()?;
    let processes = str::from_utf8(&listing.stdout).ok()?.lines();
    let processes = processes.filter_map(|line| {
        let mut fields = line.split_whitespace();
        let id = fields.next()?.parse().ok()?;
        Process::if_alive(id, fields.next()?, fields.next()?, fields.next()?)
    });
    Some(processes.collect())
}

impl Process {
    /// A zombie has ended, and only waits for its parent to ask for its status.
    fn if_alive(id: u32, state: &str, parent: &str, leader: &str) -> Option<Self> {
        let (parent, leader) = (parent.parse().ok()?, leader.parse().ok()?);
        (!state.starts_with('Z')).then_some(Self { id, parent, leader })
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::{
        io::{BufRead, BufReader},
        process::Stdio,
    };

    use super::*;

    #[test]
    fn a_child_stays_a_member_when_its_parent_has_ended() {
        // `cat` lives until the test drops its input.
        let mut parent = Command::new("sh")
            .args(["-c", "exec 3<&0; cat <&3 & echo $!; wait"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let _input = parent.stdin.take();
        let mut printed = BufReader::new(parent.stdout.take().unwrap()).lines();
        let child: u32 = printed.next().unwrap().unwrap().parse().unwrap();

        let mut tree = ProcessTree::new(parent.id());
        let living: HashSet<_> = tree.living().into_iter().collect();
        assert_eq!(living, HashSet::from([parent.id(), child]));
        parent.kill().unwrap();
        parent.wait().unwrap();
        assert_eq!(tree.living(), [child]);
    }

    #[test]
    fn ps_knows_this_process_and_its_parent() {
        let processes = from_ps().unwrap();
        let own = processes.iter().find(|it| it.id == std::process::id());
        assert_eq!(own.unwrap().parent, std::os::unix::process::parent_id());
    }
}
