//! Documents made from the compiler's own definitions: manual page, completions, library reference.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::{CommandLine, Generated, SourceOptions};
use crate::failure::{Failure, Outcome};
use crate::load::{Bundled, Loader, Store};

const EXIT_STATUS_AND_ENVIRONMENT: &str = r"
.SH EXIT STATUS
0 success; 1 the source has errors, a test case failed or the build could not finish; 2 wrong usage;
70 the program ran and an activity trapped; 71 deadlock.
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
.BR AOC_WORKERS , \ AOC_STACK , \ AOC_HEAP_MAX , \ AOC_GC_STRESS , \ AOC_STATS
Read by compiled programs: the number of threads, the stack of an activity, the largest heap,
very frequent collection, and statistics at exit.
";

pub fn generate(store: &Store, what: Generated) -> Outcome<Vec<u8>> {
    let mut text = Vec::new();
    let mut complete =
        |shell| clap_complete::generate(shell, &mut CommandLine::command(), "aoc", &mut text);
    match what {
        Generated::Bash => complete(Shell::Bash),
        Generated::Zsh => complete(Shell::Zsh),
        Generated::Fish => complete(Shell::Fish),
        Generated::Man => manual_page(&mut text).map_err(Failure::internal)?,
        Generated::Library => text = library_reference(store).into_bytes(),
    }
    Ok(text)
}

/// One page, with a section for each subcommand.
fn manual_page(page: &mut Vec<u8>) -> std::io::Result<()> {
    let mut command = CommandLine::command().disable_help_subcommand(true);
    command.build();
    let top = Man::new(command.clone());
    top.render_title(page)?;
    top.render_name_section(page)?;
    top.render_synopsis_section(page)?;
    for subcommand in command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        let about = subcommand.get_about().unwrap_or_default();
        writeln!(page, ".SH \"AOC {}\"\n{about}.", subcommand.get_name().to_uppercase())?;
        let mut section = Vec::new();
        let own = subcommand.clone().mut_args(|argument| {
            let is_shared = argument.is_global_set() || argument.get_id() == "help";
            if is_shared { argument.hide(true) } else { argument }
        });
        let example = own.get_after_help().unwrap_or_default().to_string().replace('-', "\\-");
        Man::new(own).render_options_section(&mut section)?;
        let section = String::from_utf8_lossy(&section);
        for line in section.lines().filter(|line| !line.starts_with(".SH")) {
            writeln!(page, "{line}")?;
        }
        writeln!(page, ".PP\n.nf\n{example}\n.fi")?;
    }
    top.render_options_section(page)?;
    page.write_all(EXIT_STATUS_AND_ENVIRONMENT.trim_start().as_bytes())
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
            let interface = crate::interface::interface(loader.syntax(unit), store);
            entries +=
                &format!("\n## {library}.{name}\n\n```oberon\n{}\n```\n", interface.trim_end());
        }
    }
    contents + &entries
}
