//! Asks macOS about processes, through libproc and `sysctl`.
#![allow(unsafe_code)]

use std::{ffi::c_int, mem, path::PathBuf, ptr};

use super::{Process, Status};
use crate::bytes::to_path;

/// The flag of `proc_bsdinfo` on a process that has called `exec`.
const PROC_FLAG_EXEC: u32 = 0x4000;
/// Of a larger process group, only so many members are looked at.
const MAX_GROUP_SIZE: usize = 1024;
/// The size that macOS allows for arguments and environment together.
const MAX_ARGUMENT_BYTES: usize = 1 << 20;

/// A structure that `proc_pidinfo` fills. It is plain data, so all zeros are a valid value.
trait Info {
    const FLAVOR: c_int;
}
impl Info for libc::proc_bsdinfo {
    const FLAVOR: c_int = libc::PROC_PIDTBSDINFO;
}
impl Info for libc::proc_taskinfo {
    const FLAVOR: c_int = libc::PROC_PIDTASKINFO;
}
impl Info for libc::proc_vnodepathinfo {
    const FLAVOR: c_int = libc::PROC_PIDVNODEPATHINFO;
}

fn info<T: Info>(pid: u32) -> Option<T> {
    let (pid, size) = (pid.try_into().ok()?, size_of::<T>().try_into().ok()?);
    // SAFETY: `Info` promises that zeros are valid, and the call writes at most `size` bytes.
    unsafe {
        let mut info: T = mem::zeroed();
        let written = libc::proc_pidinfo(pid, T::FLAVOR, 0, (&raw mut info).cast(), size);
        (written == size).then_some(info)
    }
}

pub fn status(pid: u32) -> Option<Status> {
    info(pid).map(|info: libc::proc_bsdinfo| Status {
        group: Some(info.pbi_pgid),
        foreground_group: Some(info.e_tpgid).filter(|&group| group.cast_signed() > 0),
        is_forked: info.pbi_flags & PROC_FLAG_EXEC == 0,
    })
}

/// This is asked rarely, so it is left to `ps`, which the other BSDs need anyway.
pub fn living() -> Option<Vec<Process>> {
    None
}

pub fn argv(pid: u32) -> Option<Vec<Vec<u8>>> {
    let mut name = [libc::CTL_KERN, libc::KERN_PROCARGS2, pid.try_into().ok()?];
    let mut block = vec![0_u8; MAX_ARGUMENT_BYTES];
    let mut size = block.len();
    let target = block.as_mut_ptr().cast();
    // SAFETY: `name` has three elements, and the call writes at most `size` bytes to `block`.
    if unsafe { libc::sysctl(name.as_mut_ptr(), 3, target, &mut size, ptr::null_mut(), 0) } != 0 {
        return None;
    }
    // The block holds argc, the program's path, padding, the arguments and then the environment.
    let (count, strings) = block.get(..size)?.split_first_chunk()?;
    let strings = strings.split(|&byte| byte == 0).skip(1);
    let arguments = strings.skip_while(|it| it.is_empty());
    let count = usize::try_from(c_int::from_ne_bytes(*count)).ok()?;
    Some(arguments.take(count).map(<[u8]>::to_vec).collect())
}

/// This is not looked up, because the shells of macOS replace themselves with a single command.
pub fn newest_child(_pid: u32) -> Option<u32> {
    None
}

pub fn directory(pid: u32) -> Option<PathBuf> {
    let info: libc::proc_vnodepathinfo = info(pid)?;
    let path = info.pvi_cdir.vip_path.as_flattened().iter();
    let path: Vec<_> = (path.map(|it| it.cast_unsigned()).take_while(|&it| it != 0)).collect();
    (!path.is_empty()).then(|| to_path(&path))
}

/// macOS does not tell what a sleeping process waits for, so only a running one counts.
pub fn is_group_busy(group: u32) -> bool {
    let mut pids = [0_u32; MAX_GROUP_SIZE];
    let (target, size) = (pids.as_mut_ptr().cast(), size_of_val(&pids) as c_int);
    // SAFETY: The call writes at most `size` bytes to `pids`.
    unsafe { libc::proc_listpgrppids(group.cast_signed(), target, size) };
    let members = pids.into_iter().take_while(|&pid| pid != 0);
    let mut tasks = members.filter_map(info::<libc::proc_taskinfo>);
    tasks.any(|task| task.pti_numrunning > 0)
}
