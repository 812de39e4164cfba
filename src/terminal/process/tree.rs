//! Finds the processes that a job has started, so that all of them can be ended.
//!
//! Stopping a job signals only its process group. A child may have left that group, or may ignore
//! the hangup, and would then keep a port or a lock from the next run.

use std::{
    collections::{HashMap, HashSet},
    process::Command,
};

use super::{Process, system};

pub struct ProcessTree {
    /// The job's process id, which is also the id of its session and of its first process group.
    leader: u32,
    /// The members at the last look. A member stays one when its parent has ended.
    members: HashSet<u32>,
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
        for process in system::living().or_else(from_ps).unwrap_or_default() {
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

/// For macOS and the BSDs. On Windows there is no need, since Neovim ends a job's whole tree.
fn from_ps() -> Option<Vec<Process>> {
    let columns = ["stat=", "pid=", "ppid=", "pgid="].map(|column| ["-o", column]);
    let mut ps = cfg!(unix).then(|| Command::new("ps"))?;
    let listing = ps.arg("-A").args(columns.as_flattened()).output().ok()?;
    let processes = str::from_utf8(&listing.stdout).ok()?.lines();
    let processes = processes.filter_map(|line| {
        let mut fields = line.split_whitespace();
        let is_zombie = fields.next()?.starts_with('Z');
        let mut number = || fields.next()?.parse().ok();
        let (id, parent, leader) = (number()?, number()?, number()?);
        (!is_zombie).then_some(Process { id, parent, leader })
    });
    Some(processes.collect())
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
