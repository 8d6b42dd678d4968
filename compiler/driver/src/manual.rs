//! Documents made from the compiler's own definitions: manual page, completions, library reference.

use std::io::{self, Write};

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::{CommandLine, Generated, SourceOptions};
use crate::failure::{Failure, Outcome};
use crate::interface::interface;
use crate::load::{Bundled, Loader, Store};

const EXIT_STATUS_AND_ENVIRONMENT: &str = r"
.SH EXIT STATUS
0 success; 1 the source has errors, a test case failed or the build could not finish; 2 wrong usage;
70 the program ran and an activity trapped; 71 deadlock; 101 a bug in aoc.
.SH ENVIRONMENT
.TP
.BR XDG_CACHE_HOME , \ AOC_CACHE_MAX
The cache is the folder aoc in the first, or in ~/.cache. The second bounds its size.
.TP
.B AOC_CC
The C compiler that links, in place of cc.
.TP
.B NO_COLOR
Turns colour off.
.TP
.B SOURCE_DATE_EPOCH
The time that SYSTEM.Date and SYSTEM.Time tell.
.TP
.BR AOC_WORKERS , \ AOC_STACK , \ AOC_HEAP_MAX , \ AOC_GC_STRESS , \ AOC_STATS
Read by compiled programs: the number of threads, the stack of an activity, the largest heap,
very frequent collection, and statistics at exit.
";

pub fn generate(store: &Store, what: Generated) -> Outcome<Vec<u8>> {
    let mut text = Vec::new();
    let mut complete =
        |shell| clap_complete::generate(shell, &mut public_command_line(), "aoc", &mut text);
    match what {
        Generated::Bash => complete(Shell::Bash),
        Generated::Zsh => complete(Shell::Zsh),
        Generated::Fish => complete(Shell::Fish),
        Generated::Man => manual_page(&mut text).map_err(Failure::internal)?,
        Generated::Library => text = library_reference(store).into_bytes(),
    }
    Ok(text)
}

/// The command line without its hidden subcommand, which completions would otherwise offer.
fn public_command_line() -> Command {
    let whole = CommandLine::command();
    Command::new("aoc")
        .about(whole.get_about().cloned().unwrap_or_default())
        .version(env!("CARGO_PKG_VERSION"))
        .args(whole.get_arguments())
        .subcommands(whole.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()))
}

/// One page, with a section for each subcommand, and then the options that they share.
fn manual_page(page: &mut Vec<u8>) -> io::Result<()> {
    let mut command = public_command_line().disable_help_subcommand(true);
    command.build();
    let top = Man::new(command.clone());
    top.render_title(page)?;
    top.render_name_section(page)?;
    writeln!(page, ".SH SYNOPSIS\n.nf")?;
    for subcommand in command.get_subcommands_mut() {
        let usage = subcommand.render_usage().to_string();
        writeln!(page, "{}", escaped(usage.trim_start_matches("Usage: ")))?;
    }
    writeln!(page, ".fi")?;
    // The shared options are those with a heading, and `run` has them all.
    let is_shared = |argument: &Arg| argument.get_help_heading().is_some();
    for subcommand in command.get_subcommands() {
        let about = subcommand.get_about().unwrap_or_default();
        writeln!(page, ".SH \"AOC {}\"\n{about}.", subcommand.get_name().to_uppercase())?;
        write_options(page, subcommand, |it| !is_shared(it) && it.get_id() != "help")?;
        let example = subcommand.get_after_help().unwrap_or_default().to_string();
        writeln!(page, ".PP\n.nf\n{}\n.fi", escaped(&example))?;
    }
    writeln!(page, ".SH OPTIONS\nOptions go before or after the files.")?;
    if let Some(run) = command.find_subcommand("run") {
        write_options(page, run, is_shared)?;
    }
    page.write_all(EXIT_STATUS_AND_ENVIRONMENT.trim_start().as_bytes())
}

/// Describes the wanted arguments of a subcommand, within the current section.
fn write_options(
    page: &mut Vec<u8>,
    subcommand: &Command,
    is_wanted: impl Fn(&Arg) -> bool,
) -> io::Result<()> {
    let mut section = Vec::new();
    Man::new(subcommand.clone().mut_args(|it| if is_wanted(&it) { it } else { it.hide(true) }))
        .render_options_section(&mut section)?;
    let section = String::from_utf8_lossy(&section);
    section
        .lines()
        .filter(|line| !line.starts_with(".SH"))
        .try_for_each(|line| writeln!(page, "{line}"))
}

fn escaped(text: &str) -> String {
    text.replace('-', "\\-")
}

fn library_reference(store: &Store) -> String {
    let options = SourceOptions::default();
    let mut loader = Loader::without_folders(store, &options);
    let mut contents = String::from(
        "# Library reference\n\n`make docs` generates this page from the modules' doc comments. \
         `aoc def Name` prints one entry.\n",
    );
    let mut entries = String::new();
    let mut last_library = String::new();
    for file in loader.add_bundled(Bundled::all().filter(|module| module.is_for_users())) {
        for unit in loader.modules_of(file) {
            let link_name = loader.link_name(unit);
            let (library, name) = link_name.split_once('$').unwrap_or_default();
            if library != last_library {
                contents += &format!("\n**{library}:**\n");
                last_library = library.into();
            }
            contents += &format!("[{name}](#{})\n", format!("{library}{name}").to_lowercase());
            let text = interface(loader.syntax(unit), store);
            entries += &format!("\n## {library}.{name}\n\n```oberon\n{}\n```\n", text.trim_end());
        }
    }
    contents + &entries
}
