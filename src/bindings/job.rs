//! `_private.job`: what starting a job needs beyond `jobstart`.

use std::collections::HashMap;

use mlua::{BString, Lua, Table};

use super::guard::Exports;
use crate::{
    bytes::to_path,
    shell::integration::{self, Invocation},
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let job = private.namespace("job")?;
    job.function("plain_shell_command", |_, line: BString| {
        Ok(integration::plain_shell_command(&line).map(strings))
    })?;
    job.function("integrate", integrate)?;
    #[cfg(target_os = "linux")]
    job.function("hold_pty", pty::hold)?;
    Ok(())
}

fn integrate(
    lua: &Lua,
    (argv, env, scripts, secret_file): (Vec<BString>, HashMap<BString, BString>, BString, BString),
) -> mlua::Result<Option<Table>> {
    let env = env.into_iter().map(|(name, it)| (name.into(), it.into()));
    let shell = Invocation {
        argv: &argv.into_iter().map(Vec::from).collect::<Vec<_>>(),
        env: &env.collect(),
        scripts: &to_path(&scripts),
        secret_file: &to_path(&secret_file),
    };
    let Some(injection) = shell.injection() else {
        return Ok(None);
    };
    let env = injection.env.into_iter();
    let env = env.map(|(name, value)| (name, BString::from(value)));
    let result = lua.create_table()?;
    result.set("argv", strings(injection.argv))?;
    result.set("env", lua.create_table_from(env)?)?;
    result.set("secret", integration::write_secret(shell.secret_file)?)?;
    Ok(Some(result))
}

fn strings(words: Vec<Vec<u8>>) -> Vec<BString> {
    words.into_iter().map(BString::from).collect()
}

#[cfg(target_os = "linux")]
mod pty {
    use mlua::{BString, Lua, UserData, UserDataFields};

    use crate::{
        bindings::guard::Methods,
        bytes::to_path,
        terminal::{process, pty::Pty},
    };

    /// The pty is `None` once it has been released.
    pub struct HeldPty {
        pid: u32,
        pty: Option<Pty>,
    }

    pub fn hold(_: &Lua, (pid, tty): (u32, BString)) -> mlua::Result<Option<HeldPty>> {
        let pty = Pty::hold(&to_path(&tty));
        Ok(pty.is_some().then_some(HeldPty { pid, pty }))
    }

    impl UserData for HeldPty {
        fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
            fields.method("job_has_ended", |_, this, ()| {
                Ok(process::has_ended(this.pid))
            });
            fields.method("has_unread_output", |_, this, ()| {
                Ok(this.pty.as_ref().is_some_and(Pty::has_unread_output))
            });
            fields.method_mut("release", |_, this, ()| {
                this.pty = None;
                Ok(())
            });
        }
    }
}
