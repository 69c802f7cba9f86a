//! Composing and shaping are single undo steps. The musical rules are tested in `backbeat-drummer`.

use backbeat_model::Song;
use backbeat_session::Session;
use backbeat_session::protocol::ComposeAnswer;
use backbeat_testkit::on_jack;
use serde_json::{Value, json};

use crate::View;

fn act(session: &Session, action: Value) -> Result<(), String> {
    let command = serde_json::from_value(json!({ "type": "compose", "action": action })).unwrap();
    session.execute(command).map_err(|error| error.to_string())
}

fn steps(session: &Session) -> Vec<String> {
    let history = session.history();
    history.labels[..history.done].to_vec()
}

fn complexity(session: &Session) -> f32 {
    let query = serde_json::from_value(json!({ "type": "shape", "regionId": "r1" })).unwrap();
    let Ok(ComposeAnswer::Shape { shape }) = session.ask_compose(query) else { panic!("no shape") };
    shape.complexity
}

#[test]
fn each_action_and_each_drag_is_one_step() {
    on_jack(|rig| {
        let session = View::open(rig.home(), &Song::new("Test")).session;
        let brief = json!({ "style": "rock", "form": "verse:4 chorus:4" });
        session
            .ask_compose(serde_json::from_value(json!({ "type": "outline", "brief": brief })).unwrap())
            .unwrap();
        assert!(
            act(&session, json!({ "type": "song", "brief": { "style": "polka", "form": "short" } })).is_err()
        );
        assert!(steps(&session).is_empty());

        act(&session, json!({ "type": "song", "brief": brief })).unwrap();
        act(&session, json!({ "type": "tryAnother", "sectionId": "s2" })).unwrap();
        let drag = |gesture: u32, change: Value| {
            act(
                &session,
                json!({ "type": "shape", "regionIds": ["r1"], "change": change, "gesture": gesture }),
            )
        };
        for amount in [0.25, 0.0, 0.5, 1.0] {
            drag(1, json!({ "complexity": amount })).unwrap();
            assert_eq!(complexity(&session), amount);
        }
        assert!(drag(1, json!({ "complexity": 2 })).is_err());
        drag(1, json!({ "complexity": 0.75 })).unwrap();
        assert_eq!(steps(&session), ["Compose", "Try another", "Shape region"]);

        drag(2, json!({ "complexity": -1 })).unwrap();
        assert_eq!(steps(&session).len(), 4);
        drag(2, json!({})).unwrap();
        assert_eq!((steps(&session).len(), complexity(&session)), (3, 0.75));
    });
}
