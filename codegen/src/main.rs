//! The `refsmith` command. It uses nothing but the library's public API.

mod cli;

/// Generation makes millions of small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
