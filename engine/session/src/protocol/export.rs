//! Export.

use std::path::PathBuf;

use serde::Deserialize;
use ts_rs::TS;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ExportRequest {
    pub path: PathBuf,
}
