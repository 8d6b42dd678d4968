//! An interpreter for generated programs, which shares no code with the compiler.
//!
//! Memory is a row of cells with one scalar each. Every variable is bound to the place of its
//! latest activation, which is right for nested procedures too, since none is used as a value.

mod arithmetic;
mod expression;
mod statement;

use crate::tree::{Block, Dialect, Line, Program, VariableKind};
use crate::types::{Base, Type};

/// What a program shows.
#[derive(Clone)]
pub enum Event {
    Report(i64),
    /// The cause, and the lines of the backtrace.
    Trap(&'static str, Vec<Line>),
}

/// Why a run did not reach its end.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    Trap,
    /// It took too long, or did something whose result the language leaves open.
    Unusable,
}

/// What has happened at a line, as a set of bits.
pub mod mark {
    pub const ENTERED: u16 = 1;
    pub const FINISHED: u16 = 2;
    /// The line itself stopped the run, before it had ever finished or after.
    pub const STOPPED_AT_ONCE: u16 = 4;
    pub const STOPPED_LATER: u16 = 8;
    /// The first of ten bits: a loop was left after 0, 1, a few, more or many iterations, each by a
    /// stop or in order.
    pub const ITERATIONS: u16 = 16;
}

#[derive(Clone)]
pub struct Machine<'a> {
    pub events: Vec<Event>,
    pub marks: Vec<u16>,
    program: &'a Program,
    /// Module variables and allocated objects. A pointer is the address of a tag, or of two lengths.
    heap: Vec<i64>,
    stack: Vec<i64>,
    bindings: Vec<Place>,
    /// The offset of each variable that is a field, and the size of each record.
    offsets: Vec<usize>,
    sizes: Vec<usize>,
    /// The current line of each activation, the innermost last.
    lines: Vec<Line>,
    module: usize,
    /// The monitor of the current procedure, and all that are held.
    monitor: Monitor,
    held: Vec<Monitor>,
    hash: i64,
    fuel: usize,
}

type Outcome<T> = Result<T, Stop>;

#[derive(Clone, Copy, Default)]
struct Place {
    address: usize,
    /// The dynamic type of a record.
    tag: usize,
    lengths: [usize; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum Monitor {
    Module(usize),
    Object(i64),
}

/// Addresses from here on lie in the stack.
const STACK: usize = 1 << 40;
const MOST_CELLS: usize = 1 << 22;

/// The events of a whole program and whether it ends with a trap, unless it is unusable.
pub fn evaluate(program: &Program) -> Option<(Vec<Event>, bool)> {
    let mut machine = Machine::new(program);
    match machine.run(&program.body, 3_000_000) {
        Err(Stop::Unusable) => None,
        outcome => Some((machine.events, outcome.is_err())),
    }
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program) -> Self {
        let module = program.modules.len() - 1;
        let mut machine = Machine {
            events: Vec::new(),
            marks: vec![0; program.line_count],
            program,
            heap: vec![0],
            stack: Vec::new(),
            bindings: vec![Place::default(); program.variables.len()],
            offsets: vec![0; program.variables.len()],
            sizes: Vec::new(),
            lines: vec![0],
            module,
            monitor: Monitor::Module(module),
            held: Vec::new(),
            hash: 0,
            fuel: 0,
        };
        for record in &program.records {
            let mut size = record.base.map_or(0, |base| machine.sizes[base]);
            for &field in &record.fields {
                machine.offsets[field] = size;
                size += machine.fixed_size(program.variables[field].ty);
            }
            machine.sizes.push(size);
        }
        for (id, variable) in program.variables.iter().enumerate() {
            if let VariableKind::Module(_) = variable.kind {
                let address = machine.heap.len();
                machine.heap.resize(address + machine.fixed_size(variable.ty), 0);
                machine.bindings[id] = Place::of(address, variable.ty);
            }
        }
        machine
    }

    /// Runs statements of the last module's body, for at most `fuel` steps.
    pub fn run(&mut self, block: &Block, fuel: usize) -> Result<(), Stop> {
        self.fuel = fuel;
        self.block(block).map(drop)
    }

    fn dialect(&self) -> Dialect {
        self.program.modules[self.module]
    }

    fn trap<T>(&mut self, cause: &'static str) -> Outcome<T> {
        self.events.push(Event::Trap(cause, self.lines.iter().rev().copied().collect()));
        self.stop(Stop::Trap)
    }

    fn stop<T>(&mut self, stop: Stop) -> Outcome<T> {
        let marks = &mut self.marks[self.lines[self.lines.len() - 1]];
        let is_first = *marks & mark::FINISHED == 0;
        *marks |= if is_first { mark::STOPPED_AT_ONCE } else { mark::STOPPED_LATER };
        Err(stop)
    }

    fn require(&mut self, holds: bool, cause: &'static str) -> Outcome<()> {
        if holds { Ok(()) } else { self.trap(cause) }
    }

    fn require_usable(&mut self, holds: bool) -> Outcome<()> {
        if holds { Ok(()) } else { self.stop(Stop::Unusable) }
    }

    fn spend(&mut self, steps: usize) -> Outcome<()> {
        self.fuel = self.fuel.saturating_sub(steps);
        self.require_usable(self.fuel > 0)
    }

    fn size(&self, ty: Type, lengths: [usize; 2]) -> usize {
        let unit = if let Base::Record(record) = ty.base { self.sizes[record] } else { 1 };
        unit * lengths[..ty.rank].iter().product::<usize>()
    }

    fn fixed_size(&self, ty: Type) -> usize {
        self.size(ty, ty.lengths)
    }

    fn cells(&mut self, address: usize, count: usize) -> &mut [i64] {
        match address.checked_sub(STACK) {
            Some(offset) => &mut self.stack[offset..][..count],
            None => &mut self.heap[address..][..count],
        }
    }

    fn cell(&mut self, place: Place) -> &mut i64 {
        &mut self.cells(place.address, 1)[0]
    }

    fn contents(&mut self, place: Place, ty: Type) -> Outcome<Vec<i64>> {
        let size = self.size(ty, place.lengths);
        self.spend(size / 16)?;
        Ok(self.cells(place.address, size).to_vec())
    }

    /// The address of new cells on the heap: `start`, and then so many zeros.
    fn allocate(&mut self, start: &[i64], zeros: usize) -> Outcome<usize> {
        let address = self.heap.len();
        self.spend(zeros / 16)?;
        self.require_usable(address + zeros < MOST_CELLS)?;
        self.heap.extend(start);
        self.heap.resize(address + start.len() + zeros, 0);
        Ok(address)
    }

    fn push(&mut self, cells: &[i64]) -> usize {
        self.stack.extend(cells);
        STACK + self.stack.len() - cells.len()
    }
}

impl Place {
    /// A place whose type is known statically.
    fn of(address: usize, ty: Type) -> Place {
        Place { address, tag: ty.record().unwrap_or_default(), lengths: ty.lengths }
    }
}
