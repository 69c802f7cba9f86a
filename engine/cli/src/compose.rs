//! `compose`.

/// Writes a whole song from a style and a form
#[derive(clap::Args)]
pub struct Compose {}

impl Compose {
    pub fn run(self) -> anyhow::Result<()> {
        anyhow::bail!("compose is not available")
    }
}
