use super::guard::Exports;

pub fn register(_public: &Exports, _private: &Exports) -> mlua::Result<()> {
    Ok(())
}
