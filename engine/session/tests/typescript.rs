//! Keeps the front end's types in step with the protocol. `UPDATE_TYPES=1` rewrites them.

use std::collections::BTreeMap;

use backbeat_model::{EffectInfo, Kit, LibraryPattern, Role};
use backbeat_session::protocol::{
    AudioAnswer, AudioQuery, Command, ComposeAnswer, ComposeQuery, Event, FindAnswer, FindQuery, HistoryList,
    LibraryPage, LibraryQuery, Preview, Waveform,
};
use ts_rs::{TS, TypeVisitor};

#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_some() && !self.0.contains_key(&T::ident()) {
            self.0.insert(T::ident(), format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl()));
            T::visit_dependencies(self);
        }
    }
}

fn generated() -> String {
    let mut types = Declarations::default();
    types.visit::<Command>();
    types.visit::<Event>();
    types.visit::<Preview>();
    types.visit::<Waveform>();
    types.visit::<HistoryList>();
    types.visit::<LibraryQuery>();
    types.visit::<LibraryPage>();
    types.visit::<ComposeQuery>();
    types.visit::<ComposeAnswer>();
    types.visit::<FindQuery>();
    types.visit::<FindAnswer>();
    types.visit::<AudioQuery>();
    types.visit::<AudioAnswer>();
    types.visit::<Kit>();
    types.visit::<EffectInfo>();
    types.visit::<LibraryPattern>();
    let roles: String =
        Role::ALL.iter().map(|role| format!("  \"{role}\": \"{}\",\n", role.name())).collect();
    let text = format!(
        "// Generated: UPDATE_TYPES=1 cargo test -p backbeat-session --test typescript\n\n{}\n\
         export const ROLE_NAMES: Readonly<Record<Role, string>> = {{\n{roles}}};\n",
        types.0.into_values().collect::<Vec<_>>().join("\n")
    );
    text.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

#[test]
fn the_front_ends_types_are_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../frontend/src/engine/protocol.ts");
    if std::env::var_os("UPDATE_TYPES").is_some() {
        std::fs::write(path, generated()).unwrap();
    }
    let is_current = std::fs::read_to_string(path).unwrap() == generated();
    assert!(
        is_current,
        "protocol.ts is stale: UPDATE_TYPES=1 cargo test -p backbeat-session --test typescript"
    );
}
