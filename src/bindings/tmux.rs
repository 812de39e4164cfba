use super::guard::Exports;

pub fn register(_private: &Exports) -> mlua::Result<()> {
    Ok(())
}
