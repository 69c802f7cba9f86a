//! The engine at work. Arguments choose among `callback`, `edits`, `scaling` and `kit`.

mod callback;
mod edits;
mod kit;
mod scaling;
mod songs;
mod timing;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let all: [(&str, fn()); 4] =
        [("callback", callback::run), ("edits", edits::run), ("scaling", scaling::run), ("kit", kit::run)];
    for (name, run) in all {
        if chosen.is_empty() || chosen.iter().any(|it| it == name) {
            println!("\n{name}");
            run();
        }
    }
}
