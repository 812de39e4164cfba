//! Key chains, presets and key tables.
