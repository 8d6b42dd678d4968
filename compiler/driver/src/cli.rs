//! The command line. The doc comments here are the help text and the manual page.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use aoc_syntax::Dialect;
use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

/// A compiler for Active Oberon
#[derive(Parser)]
#[command(name = "aoc", version)]
#[command(after_help = "Examples:
  aoc run Hello.Mod
  aoc build Server.Mod --command Start -o server
  aoc def Out")]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub report: ReportOptions,
    /// Use N threads [default: one for each core]
    #[arg(short, long, global = true, value_name = "N", help_heading = "General")]
    pub jobs: Option<NonZeroUsize>,
}

impl CommandLine {
    /// Parses the arguments of this process, or says what is wrong with them and exits.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
                && word.to_ascii_lowercase().ends_with(".mod")
            {
                let tip = format!("to run it, write 'aoc run {word}'");
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program in the cache and run it
    #[command(after_help = "Example:\n  aoc run Sort.Mod --command Start -- input.txt")]
    Run(Run),
    /// Write an executable
    #[command(after_help = "Example:\n  aoc build Main.Mod -I lib -l z -o main")]
    Build(Build),
    /// Parse and type-check, generating nothing
    #[command(after_help = "Example:\n  aoc check --dialect 2019 src/*.Mod")]
    Check(Check),
    /// Write an object file for each module
    #[command(after_help = "Example:\n  aoc compile Lists.Mod --emit asm")]
    Compile(Compile),
    /// Run test suites in A2's .Test format
    #[command(after_help = "Example:\n  aoc test Lists.Test --filter append --junit report.xml")]
    Test(Test),
    /// Print a module's interface with its doc comments
    #[command(after_help = "Examples:\n  aoc def Files\n  aoc def A2.Files")]
    Def(Def),
    /// Empty the cache
    #[command(after_help = "Example:\n  aoc clean")]
    Clean,
    /// Print the manual page, shell completions or the library reference
    #[command(
        after_help = "Example:\n  aoc generate bash > ~/.local/share/bash-completion/completions/aoc"
    )]
    Generate { what: Generated },
    /// Compile one case for `aoc test`, which describes it on standard input
    #[command(hide = true)]
    CompileCase(CompileCase),
}

#[derive(Args)]
pub struct Run {
    /// The main module; then any more modules, and .o, .a or .so files to link
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// The program's arguments
    #[arg(last = true, value_name = "ARGUMENT")]
    pub arguments: Vec<OsString>,
    #[command(flatten)]
    pub program: ProgramOptions,
}

#[derive(Args)]
pub struct Build {
    /// The main module; then any more modules, and .o, .a or .so files to link
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Where to write the executable [default: the main file's name without .Mod]
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub program: ProgramOptions,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub modules: Modules,
    #[command(flatten)]
    pub reading: ReadingOptions,
}

#[derive(Args)]
pub struct Compile {
    #[command(flatten)]
    pub modules: Modules,
    /// The folder for the object files
    #[arg(short, long, value_name = "DIR", default_value = ".", allow_hyphen_values = true)]
    #[arg(value_hint = ValueHint::DirPath)]
    pub output: PathBuf,
    /// Print a stage instead of writing objects
    #[arg(long, value_name = "STAGE")]
    pub emit: Option<Stage>,
    #[command(flatten)]
    ignored: IgnoredProgramOptions,
    #[command(flatten)]
    pub source: SourceOptions,
    #[command(flatten)]
    pub code: CodeOptions,
}

#[derive(Args)]
pub struct Modules {
    /// The source files
    #[arg(value_name = "FILE", required_unless_present = "bundled", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Take all the bundled modules
    #[arg(long)]
    pub bundled: bool,
}

#[derive(Args)]
pub struct Test {
    /// The suites, or folders of them
    #[arg(value_name = "SUITE", required = true, value_hint = ValueHint::AnyPath)]
    pub suites: Vec<PathBuf>,
    /// Run only the cases whose name contains TEXT
    #[arg(short, long, value_name = "TEXT")]
    pub filter: Vec<String>,
    /// A file that names the cases that must fail, one to a line
    #[arg(long, value_name = "FILE", visible_alias = "expect-fail")]
    pub expected_failures: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// The time that compiling a case may take, and also running it
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: std::time::Duration,
    /// Also show the cases that pass, with their output
    #[arg(short, long)]
    pub verbose: bool,
    #[command(flatten)]
    pub source: SourceOptions,
    #[command(flatten)]
    pub code: CodeOptions,
    #[command(flatten)]
    pub libraries: Libraries,
}

#[derive(Args)]
pub struct CompileCase {
    /// Where to write the executable. Without it the case is only checked
    #[arg(long)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub source: SourceOptions,
    #[command(flatten)]
    pub code: CodeOptions,
    #[command(flatten)]
    pub libraries: Libraries,
}

#[derive(Args)]
pub struct Def {
    /// A file, or a module's name, which may start with `A2.` or `Oberon.`
    pub module: PathBuf,
    #[command(flatten)]
    pub reading: ReadingOptions,
}

/// The options of the commands that generate nothing. They ignore those that have no bearing on
/// them, so that one set of options serves every command.
#[derive(Args)]
pub struct ReadingOptions {
    /// Read for x86_64-linux or aarch64-linux [default: this machine]
    #[arg(long)]
    pub target: Option<String>,
    #[arg(long, hide = true)]
    debug: bool,
    #[arg(long, hide = true)]
    cpu: Option<Cpu>,
    #[command(flatten)]
    ignored: IgnoredProgramOptions,
    #[command(flatten)]
    pub source: SourceOptions,
}

#[derive(Args)]
struct IgnoredProgramOptions {
    #[arg(long, hide = true)]
    command: Option<String>,
    #[arg(short = 'l', hide = true)]
    libraries: Vec<OsString>,
    #[arg(short = 'L', hide = true)]
    library_folders: Vec<PathBuf>,
}

#[derive(Args)]
pub struct ProgramOptions {
    /// Call this exported command after the module bodies
    #[arg(long, value_name = "[MODULE.]NAME", value_parser = qualified_name)]
    pub command: Option<String>,
    #[command(flatten)]
    pub source: SourceOptions,
    #[command(flatten)]
    pub code: CodeOptions,
    #[command(flatten)]
    pub libraries: Libraries,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Source")]
pub struct SourceOptions {
    /// The dialect of files that state none [default: 2004]
    #[arg(long, value_parser = PossibleValuesParser::new(["2004", "2019"]).try_map(|text| text.parse::<Dialect>()))]
    pub dialect: Option<Dialect>,
    /// Also seek imports in DIR
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub include_folders: Vec<PathBuf>,
    /// Make NAME true in #IF
    #[arg(short = 'D', value_name = "NAME", value_parser = identifier)]
    pub definitions: Vec<String>,
    /// With 32, addresses fit a LONGINT, as 2004 code expects [default: 64]
    #[arg(long, value_name = "BITS")]
    pub address_bits: Option<AddressBits>,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Code")]
pub struct CodeOptions {
    /// Do not optimise, and describe variables for gdb
    #[arg(long)]
    pub debug: bool,
    /// Build for x86_64-linux or aarch64-linux [default: this machine]
    #[arg(long)]
    pub target: Option<String>,
    /// Which instructions to use
    #[arg(long, default_value = "baseline")]
    pub cpu: Cpu,
    /// Whether the compiler checks its own work after every pass.
    #[arg(skip = std::env::var_os("AOC_VERIFY").is_some_and(|value| value == "1"))]
    pub verify: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Linking")]
pub struct Libraries {
    /// Link with the C library libNAME
    #[arg(short = 'l', value_name = "NAME", value_parser = NonEmptyStringValueParser::new())]
    pub names: Vec<String>,
    /// Also seek C libraries in DIR
    #[arg(short = 'L', value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folders: Vec<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "General")]
pub struct ReportOptions {
    /// How to print errors
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to colour them
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", alias = "colour")]
    pub color: clap::ColorChoice,
    /// How many to show; 0 shows all
    #[arg(long, global = true, value_name = "N", default_value = "100")]
    pub max_errors: usize,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum AddressBits {
    #[value(name = "32")]
    Narrow,
    #[value(name = "64")]
    Wide,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Cpu {
    #[default]
    Baseline,
    Native,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    Ir,
    Clif,
    Asm,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Generated {
    Man,
    Bash,
    Zsh,
    Fish,
    Library,
}

impl SourceOptions {
    pub fn address_bits_32(&self) -> bool {
        self.address_bits == Some(AddressBits::Narrow)
    }
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn identifier(text: &str) -> Result<String, &'static str> {
    is_identifier(text).then(|| text.into()).ok_or("expected one name, without a value")
}

fn qualified_name(text: &str) -> Result<String, &'static str> {
    let is_name = text.split('.').all(is_identifier);
    is_name.then(|| text.into()).ok_or("expected a procedure's name, such as Start or Tools.Start")
}

fn seconds(text: &str) -> Result<std::time::Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=1e6).contains(seconds));
    seconds.map(std::time::Duration::from_secs_f64).ok_or("expected a positive number of seconds")
}
