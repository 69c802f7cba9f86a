//! Completions and manual pages.

use std::fs;
use std::process::Command;

use crate::cli;

#[test]
fn bash_completes_both_programs() {
    let folder = tempfile::tempdir().unwrap();
    for (program, typed, completed) in [
        ("backbeat-cli", "doc", "doctor"),
        ("backbeat-cli", "render --stems-", "--stems-by"),
        ("backbeat-cli", "play --transport m", "master"),
        ("backbeat", "--cl", "--client-name"),
    ] {
        let script =
            cli(folder.path(), &format!("completions bash --program {program}")).output().unwrap().stdout;
        let press_tab = format!(
            r#"COMP_WORDS=({program} {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            function=$(complete -p {program} | sed 's/.*-F \([^ ]*\).*/\1/')
            $function {program} "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; printf %s "${{COMPREPLY[*]}}""#
        );
        let script = String::from_utf8(script).unwrap() + &press_tab;
        let output = Command::new("bash").args(["-c", &script]).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), completed, "{output:?}");
    }
}

#[test]
fn every_command_has_a_manual_page_that_says_what_it_does() {
    let folder = tempfile::tempdir().unwrap();
    assert!(cli(folder.path(), "man-pages man1").status().unwrap().success());
    let page = |name: &str| {
        fs::read_to_string(folder.path().join(format!("man1/{name}.1"))).unwrap().replace("\\-", "-")
    };
    assert!(page("backbeat").contains("--client-name"));
    assert!(page("backbeat-cli").contains(".SH EXAMPLES\n.nf\nbackbeat-cli new song --demo\n"));
    assert!(page("backbeat-cli-render").contains("--stems-by"));
    for command in "new compose events render play apply convert kit library doctor".split(' ') {
        assert!(
            page(&format!("backbeat-cli-{command}")).contains(&format!("NAME\nbackbeat-cli-{command} - "))
        );
    }
}
