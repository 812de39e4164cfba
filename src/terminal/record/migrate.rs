//! Brings a record of an earlier version up to the current one.

use serde_json::{Value, json};

/// Version 1 named two settings after the dialects that use them, and had room for the data of only
/// one dialect, which was ergoterm.
pub fn from_version_1(record: &mut Value) {
    let Some(settings) = record.get_mut("settings").and_then(Value::as_object_mut) else {
        return;
    };
    if let Some(like_snacks) = settings.remove("like_snacks") {
        settings.insert("side_by_side".into(), like_snacks.clone());
        settings.insert("focus_needs_window".into(), like_snacks);
    }
    if let Some(bang_target) = settings.remove("bang_target") {
        settings.insert("send_target".into(), bang_target);
    }
    if let Some(saved) = settings.get_mut("saved") {
        *saved = json!({ "ergoterm": saved.take() });
    }
}
