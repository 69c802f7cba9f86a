use anyhow::{Result, bail};
use backbeat_model::Edit;
use backbeat_session::{Document, catalog};

#[derive(clap::Args)]
pub struct Kit {}

impl Kit {
    pub fn run(self) -> anyhow::Result<()> {
        Ok(())
    }
}

#[derive(clap::Args)]
pub struct KitOption {
    /// Play on this kit (Studio, Boom or Pulse) in place of the song's sounds; the project is not changed
    #[arg(long)]
    kit: Option<String>,
}

impl KitOption {
    pub fn apply_to(&self, mut document: Document) -> Result<Document> {
        if let Some(kit) = &self.kit {
            if catalog().kit(kit).is_none() {
                let names: Vec<&str> = catalog().kits.iter().map(|kit| kit.name.as_str()).collect();
                bail!("there is no kit \"{kit}\"; the kits are {}", names.join(", "));
            }
            document.apply(&Edit::UseKit { kit: kit.clone() }, catalog())?;
        }
        Ok(document)
    }
}
