//! The text that `--emit ir` prints.

use super::{Callee, Class, Content, Contents, Edge, Exit, Function, Home, Module, Op, Symbols};
use super::{Position, Type, Value};
use std::fmt::{Display, Formatter, Result};

impl Display for Module {
    fn fmt(&self, out: &mut Formatter) -> Result {
        writeln!(out, "module {}", self.link_name)?;
        for data in &self.data {
            let name = self.symbols.get(data.symbol);
            match &data.contents {
                Contents::Constant(image) => {
                    writeln!(out, "constant {name}: {} bytes", image.bytes.len())?
                }
                Contents::Variable(size) => writeln!(out, "variable {name}: {size} bytes")?,
            }
        }
        self.functions.iter().try_for_each(|it| write!(out, "\n{}", it.display(&self.symbols)))
    }
}

impl Function {
    pub fn display<'a>(&'a self, symbols: &'a Symbols) -> impl Display + 'a {
        Listing { function: self, symbols }
    }
}

struct Listing<'a> {
    function: &'a Function,
    symbols: &'a Symbols,
}

impl Display for Listing<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let function = self.function;
        writeln!(out, "function {}: {:?}", self.symbols.get(function.symbol), function.result)?;
        for (index, block) in function.blocks.iter().enumerate() {
            let parameters =
                block.parameters.iter().map(|&it| format!("v{}: {:?}", it.0, function[it].ty));
            let cold = if block.cold { " cold" } else { "" };
            writeln!(out, "b{index}({}){cold}:", parameters.collect::<Vec<_>>().join(", "))?;
            for &value in &block.body {
                let instruction = &function[value];
                let result = match instruction.ty {
                    Type::Void => String::new(),
                    ty => format!("v{}: {ty:?} = ", value.0),
                };
                let operands = self.values(&instruction.operands);
                let text = format!("{result}{} {operands}", self.op(instruction.op));
                writeln!(out, "    {text:<68} ; {}", self.position(instruction.position))?;
            }
            let operand = self.values(block.operand.as_slice());
            let edges = block.edges.iter().map(|it| self.edge(it)).collect::<Vec<_>>().join(", ");
            match &block.exit {
                Exit::Jump => writeln!(out, "    Jump {edges}"),
                Exit::Branch => writeln!(out, "    Branch {operand}, {edges}"),
                Exit::Switch(cases) => {
                    let cases =
                        cases.iter().map(|it| format!("{}..{}: {}", it.low, it.high, it.edge));
                    let cases = cases.collect::<Vec<_>>().join(", ");
                    writeln!(out, "    Switch {operand} [{cases}], {edges}")
                }
                Exit::Return => writeln!(out, "    Return {operand}"),
                Exit::Trap(trap) => {
                    writeln!(out, "    Trap {:?} ; {}", trap.kind, self.position(block.position))
                }
            }?;
        }
        Ok(())
    }
}

impl Listing<'_> {
    fn op(&self, op: Op) -> String {
        let name = |symbol| self.symbols.get(symbol);
        match op {
            Op::ForeignAddress(symbol) => format!("ForeignAddress {}", name(symbol)),
            Op::Unary(op) => format!("{op:?}"),
            Op::Binary(op) => format!("{op:?}"),
            Op::Compare(condition) => format!("{condition:?}"),
            Op::Element { size } => format!("Element*{size}"),
            Op::Load { offset, class } => format!("Load{offset:+} <{}>", describe(class)),
            Op::Store { offset, class } => format!("Store{offset:+} <{}>", describe(class)),
            Op::Copy(class) => format!("Copy <{}>", describe(class)),
            Op::Zero(class) => format!("Zero <{}>", describe(class)),
            Op::Snapshot(class) => format!("Snapshot <{}>", describe(class)),
            Op::Check(trap) => format!("Check {:?}", trap.kind),
            Op::Call(Callee::Direct(symbol) | Callee::Foreign(symbol) | Callee::Pure(symbol)) => {
                format!("Call {}", name(symbol))
            }
            Op::Call(Callee::Runtime(entry)) => format!("Call {}", entry.symbol()),
            _ => format!("{op:?}"),
        }
    }

    fn value(&self, value: Value) -> String {
        match (self.function[value].op, self.function[value].ty) {
            (Op::Constant(bits), Type::F32) => format!("{:?}", f32::from_bits(bits as u32)),
            (Op::Constant(bits), Type::F64) => format!("{:?}", f64::from_bits(bits as u64)),
            (Op::Constant(bits), _) => bits.to_string(),
            (Op::SymbolAddress(symbol), _) => format!("@{}", self.symbols.get(symbol)),
            (Op::SlotAddress(slot), _) => {
                format!("slot{}[{}]", slot.0, self.function.slots[slot.index()].size)
            }
            _ => format!("v{}", value.0),
        }
    }

    fn values(&self, values: &[Value]) -> String {
        values.iter().map(|&value| self.value(value)).collect::<Vec<_>>().join(", ")
    }

    fn edge(&self, edge: &Edge) -> String {
        format!("b{}({})", edge.target.0, self.values(&edge.arguments))
    }

    fn position(&self, position: Position) -> String {
        match position.scope {
            0 => position.line.to_string(),
            scope => {
                let procedure = self.function.scopes[scope as usize].procedure;
                format!("{} in {}", position.line, self.symbols.get(procedure))
            }
        }
    }
}

fn describe(class: Class) -> String {
    let content = match class.content {
        Content::Number(ty) => format!("{ty:?}"),
        content => format!("{content:?}"),
    };
    match class.home {
        Home::Unknown => content,
        Home::Variable(number) => format!("{content} variable {number}"),
        Home::Field(record, field) => format!("{content} field {record}.{field}"),
        Home::Element => format!("{content} element"),
        Home::Hidden(_) => "hidden".to_string(),
    }
}
