//! Backbeat without its window. Results go to standard output; progress and notices to standard error.

mod apply;
mod compose;
mod convert;
mod doctor;
mod events;
mod generate;
mod kit;
mod library;
mod new;
mod output;
mod play;
mod render;
mod song;

use std::process::ExitCode;

use clap::Parser;

/// So that the live tests run the real callback under the allocation guard.
#[cfg(debug_assertions)]
#[global_allocator]
static ALLOCATOR: assert_no_alloc::AllocDisabler = assert_no_alloc::AllocDisabler;

const EXAMPLES: &str = "\
Examples:
  backbeat-cli new song --demo
  backbeat-cli render song -o song.wav
  backbeat-cli play song --transport internal";

/// Makes, edits, plays and renders Backbeat's drum songs without a window.
#[derive(Parser)]
#[command(name = "backbeat-cli", version, after_help = EXAMPLES)]
enum Command {
    New(new::New),
    Compose(compose::Compose),
    Events(events::Events),
    Render(render::Render),
    Play(play::Play),
    Apply(apply::Apply),
    Convert(convert::Convert),
    Kit(kit::Kit),
    Library(library::Library),
    Doctor(doctor::Doctor),
    Completions(generate::Completions),
    ManPages(generate::ManPages),
}

fn main() -> ExitCode {
    let outcome = match Command::try_parse() {
        Ok(Command::New(command)) => command.run(),
        Ok(Command::Compose(command)) => command.run(),
        Ok(Command::Events(command)) => command.run(),
        Ok(Command::Render(command)) => command.run(),
        Ok(Command::Play(command)) => command.run(),
        Ok(Command::Apply(command)) => command.run(),
        Ok(Command::Convert(command)) => command.run(),
        Ok(Command::Kit(command)) => command.run(),
        Ok(Command::Library(command)) => command.run(),
        Ok(Command::Doctor(command)) => command.run(),
        Ok(Command::Completions(command)) => command.run(),
        Ok(Command::ManPages(command)) => command.run(),
        // Left to itself clap exits with 2, and all bad input exits with 1.
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { ExitCode::FAILURE } else { ExitCode::SUCCESS };
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            notify(format_args!("backbeat-cli: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// Unlike `eprintln!`, it does not panic when nobody is listening.
fn notify(message: impl std::fmt::Display) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "{message}");
}
