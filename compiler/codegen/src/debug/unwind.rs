//! `.eh_frame`, exact at every instruction so that a profiler's samples unwind too.

use super::{Buffer, code_address};
use crate::Backend;
use crate::machine_code::{Insertion, MachineCode};
use cranelift_codegen::CompiledCode;
use cranelift_codegen::isa::unwind::UnwindInst;
use gimli::Register;
use gimli::write::{
    self, CallFrameInstruction as Step, EhFrame, FrameDescriptionEntry, FrameTable,
};

/// The size of the frame pointer and the return address, which lie just below the canonical frame
/// address.
pub const FRAME_RECORD: i32 = 16;

/// How the way to the caller's frame changes through a function.
pub fn steps(backend: &Backend, code: &CompiledCode, insertion: Insertion) -> Vec<(u32, Step)> {
    let frames = &backend.target.frames;
    let [stack_pointer, frame_pointer, return_address] =
        [frames.stack_pointer, frames.frame_pointer, frames.return_address].map(Register);
    let has_link_register = frames.pushed_by_call == 0;
    let (mut steps, mut saved_registers) = (Vec::new(), 0);
    for (offset, instruction) in &code.buffer.unwind_info {
        let mut add = |step| steps.push((insertion.end(*offset), step));
        match *instruction {
            UnwindInst::PushFrameRegs { .. } => {
                add(Step::CfaOffset(FRAME_RECORD));
                add(Step::Offset(frame_pointer, -FRAME_RECORD));
                if has_link_register {
                    add(Step::Offset(return_address, -8));
                }
            }
            UnwindInst::DefineNewFrame { offset_downward_to_clobbers, .. } => {
                add(Step::CfaRegister(frame_pointer));
                saved_registers = -FRAME_RECORD - offset_downward_to_clobbers as i32;
            }
            UnwindInst::SaveReg { clobber_offset, reg } => {
                if let Ok(register) = backend.isa.map_regalloc_reg_to_dwarf(reg.into()) {
                    add(Step::Offset(Register(register), saved_registers + clobber_offset as i32));
                }
            }
            _ => {}
        }
    }

    // Cranelift does not describe epilogues, but each is the last code of a source location.
    let [pop, leave] = frames.exit;
    for location in code.buffer.get_srclocs_sorted() {
        let bytes = &code.code_buffer()[location.start as usize..location.end as usize];
        if bytes.strip_suffix(leave).is_some_and(|rest| rest.ends_with(pop)) {
            let end = insertion.end(location.end);
            let mut add = |step| steps.push((end - leave.len() as u32, step));
            add(Step::RememberState);
            add(Step::Cfa(stack_pointer, frames.pushed_by_call));
            add(Step::Restore(frame_pointer));
            if has_link_register {
                add(Step::Restore(return_address));
            }
            steps.push((end, Step::RestoreState));
        }
    }
    steps
}

pub(super) fn write(
    backend: &Backend,
    code: &[MachineCode],
    offsets: &[u64],
    section: &mut EhFrame<Buffer>,
) -> write::Result<()> {
    let mut common = backend.isa.create_systemv_cie().expect("every target follows System V");
    common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
    let mut table = FrameTable::default();
    let common = table.add_cie(common);
    for (code, &start) in code.iter().zip(offsets) {
        let length = code.bytes.len() as u32;
        let mut entry = FrameDescriptionEntry::new(code_address(start), length);
        for (offset, step) in code.description.unwind.iter().filter(|(offset, _)| *offset < length)
        {
            entry.add_instruction(*offset, step.clone());
        }
        table.add_fde(common, entry);
    }
    table.write_eh_frame(section)
}
