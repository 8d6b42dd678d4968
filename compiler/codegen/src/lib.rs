//! From the SSA form to object files, through Cranelift. Nothing here knows Oberon's syntax.

mod debug;
mod lines;
mod machine_code;
mod object;
mod polls;
mod translate;

use aoc_ir::{Data, Function, Image, Module, Symbols};
use aoc_targets::Target;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use machine_code::MachineCode;
use rayon::prelude::*;
use std::fmt::{self, Display};
use std::mem::offset_of;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub optimise: bool,
    /// Uses every instruction that this machine has.
    pub native_cpu: bool,
    /// Runs Cranelift's verifier.
    pub verify: bool,
}

pub struct Backend {
    target: &'static Target,
    isa: OwnedTargetIsa,
}

/// Something exceeds what Cranelift or the object format can hold.
#[derive(Debug)]
pub struct Error(String);

impl Backend {
    pub fn new(target: &'static Target, options: Options) -> Result<Backend, Error> {
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", if options.optimise { "speed" } else { "none" }),
            ("enable_verifier", if options.verify { "true" } else { "false" }),
            ("enable_pinned_reg", "true"),
            ("preserve_frame_pointers", "true"),
            ("is_pic", "true"),
        ] {
            flags.set(name, value).map_err(Error::from_display)?;
        }
        let mut builder = match options.native_cpu && target.is_host() {
            true => cranelift_native::builder().map_err(Error::from_display)?,
            false => isa::lookup_by_name(target.triple).map_err(Error::from_display)?,
        };
        for setting in target.baseline {
            builder.enable(setting).map_err(Error::from_display)?;
        }
        let isa = builder.finish(settings::Flags::new(flags)).map_err(Error::from_display)?;
        Ok(Backend { target, isa })
    }

    /// The contents of the module's object file.
    pub fn object(&self, module: &Module) -> Result<Vec<u8>, Error> {
        let code = self.each_function(module, |context, function| {
            MachineCode::compile(self, context, function, &module.symbols)
        })?;
        let define = || {
            let mut descriptor = module.descriptor.clone();
            if let aoc_ir::Contents::Constant(image) = &mut descriptor.contents {
                let at = offset_of!(aoc_abi::ModuleDescriptor, lines);
                lines::put_table(image, at, module, &code);
            }
            let mut writer = object::Writer::new(self, &module.link_name, &module.symbols)?;
            writer.define(&module.functions, &code, module.data.iter().chain([&descriptor]))?;
            Ok::<_, Error>(writer)
        };
        let (writer, sections) = rayon::join(define, || debug::sections(self, module, &code));
        writer?.finish(&module.functions, sections?)
    }

    /// An object file that defines nothing.
    pub fn empty_object(&self, link_name: &str) -> Result<Vec<u8>, Error> {
        object::Writer::new(self, link_name, &Symbols::default())?.finish(&[], Vec::new())
    }

    /// The object file that lists a program's modules for the runtime, in the order of their bodies.
    pub fn startup_object(
        &self,
        link_names: &[&str],
        low_addresses: bool,
    ) -> Result<Vec<u8>, Error> {
        use aoc_abi::ProgramDescriptor;
        let symbols = Symbols::default();
        let mut image = Image::of::<ProgramDescriptor>();
        image.put_word(offset_of!(ProgramDescriptor, low_addresses), low_addresses.into());
        let entries =
            image.put_slice::<usize>(offset_of!(ProgramDescriptor, modules), link_names.len());
        for (at, name) in entries.zip(link_names) {
            image.put_address(at, symbols.intern(&aoc_ir::descriptor_symbol(name)), 0);
        }
        let descriptor = Data::shared(symbols.intern(aoc_abi::PROGRAM_SYMBOL), image);
        let mut writer = object::Writer::new(self, "program", &symbols)?;
        writer.define(&[], &[], [&descriptor].into_iter())?;
        writer.finish(&[], debug::startup_sections(link_names)?)
    }

    /// The module in Cranelift's own text form, before Cranelift optimises it.
    pub fn clif(&self, module: &Module) -> Result<String, Error> {
        self.listing(module, |context, function| {
            translate::translate(self, function, &mut context.func);
            Ok(context.func.display().to_string())
        })
    }

    /// The machine instructions, without the stack checks.
    pub fn assembly(&self, module: &Module) -> Result<String, Error> {
        self.listing(module, |context, function| {
            context.set_disasm(true);
            MachineCode::compile(self, context, function, &module.symbols)?;
            Ok(context.take_compiled_code().and_then(|code| code.vcode).unwrap_or_default())
        })
    }

    fn listing(
        &self,
        module: &Module,
        text: impl Fn(&mut cranelift_codegen::Context, &Function) -> Result<String, Error> + Sync,
    ) -> Result<String, Error> {
        let texts = self.each_function(module, |context, function| {
            Ok(format!("; {}\n{}\n", module.symbols.get(function.symbol), text(context, function)?))
        })?;
        Ok(texts.concat())
    }

    fn each_function<T: Send>(
        &self,
        module: &Module,
        work: impl Fn(&mut cranelift_codegen::Context, &Function) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>, Error> {
        let functions = module.functions.par_iter();
        let results = functions.map_init(cranelift_codegen::Context::new, |context, function| {
            context.clear();
            work(context, function)
        });
        results.collect()
    }
}

impl Error {
    fn from_display(cause: impl Display) -> Error {
        Error(cause.to_string())
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
