//! The mixer at run time: controls while they are dragged, plugins and meters.

mod metering;
mod plugins;
mod shelf;

use backbeat_model::{EffectInfo, EffectKind};
pub(crate) use metering::Metering;
pub(crate) use plugins::{LoadedPlugin, PluginService};
pub(crate) use shelf::Shelf;

use crate::SessionError;
use crate::protocol::MixerAction;
use crate::runtime::Request;
use crate::shared::Shared;

pub(crate) struct MixDesk {
    pub shared: Shared,
    pub plugins: PluginService,
}

impl MixDesk {
    pub fn execute(&self, action: MixerAction) -> Result<(), SessionError> {
        if let MixerAction::Preview { control, value } = &action {
            self.shared.editor().song().check_control(control, *value).map_err(SessionError::Refused)?;
        }
        self.shared.request(Request::Mixer(action));
        Ok(())
    }

    pub fn describe(&self, kind: &EffectKind) -> Result<EffectInfo, SessionError> {
        match kind {
            EffectKind::BuiltIn(built_in) => Ok(built_in.info().clone()),
            EffectKind::Plugin(address) => self.plugins.describe(address).map_err(SessionError::Refused),
        }
    }
}
