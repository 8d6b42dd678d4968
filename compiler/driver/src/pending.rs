//! The parts of the later stages' interfaces that those crates do not provide yet.
#![allow(dead_code)]
use aoc_check::tree::{ModuleId, Program};
use aoc_syntax::*;
pub struct Target {
    pub name: &'static str,
    pub triple: &'static str,
    pub c_compiler: &'static str,
}
impl Target {
    pub const ALL: &[Target] =
        &[Target { name: "x86_64-linux", triple: "x86_64-unknown-linux-gnu", c_compiler: "cc" }];
    pub fn host() -> &'static Target {
        &Self::ALL[0]
    }
    pub fn by_name(name: &str) -> Option<&'static Target> {
        Self::ALL.iter().find(|target| target.name == name)
    }
}
pub struct IrOptions {
    pub optimise: bool,
    pub debug_info: bool,
}
pub type IrModule = String;
pub fn compile(_: &Program, _: &Names, _: &Sources, _: ModuleId, _: &IrOptions) -> IrModule {
    String::new()
}
pub struct CodegenOptions {
    pub optimise: bool,
    pub native_cpu: bool,
}
pub struct Backend;
const NONE: &str = "there is no code generator";
impl Backend {
    pub fn new(_: &Target, _: CodegenOptions) -> Result<Self, &'static str> {
        Err(NONE)
    }
    pub fn object(&self, _: &IrModule) -> Result<Vec<u8>, &'static str> {
        Err(NONE)
    }
    pub fn clif(&self, _: &IrModule) -> Result<String, &'static str> {
        Err(NONE)
    }
    pub fn assembly(&self, _: &IrModule) -> Result<String, &'static str> {
        Err(NONE)
    }
    pub fn startup_object(&self, _: &[&str], _: bool) -> Result<Vec<u8>, &'static str> {
        Err(NONE)
    }
}
pub fn unbuildable(_: &Program, _: &Names) -> Vec<Diagnostic> {
    Vec::new()
}
