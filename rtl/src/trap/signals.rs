//! The signal handlers.

use super::backtrace::{self, Backtrace};
use super::{Cause, survey};
use crate::scheduler::{self, Thread};
use crate::support::text::Text;
use crate::{exit, output, target};
use aoc_abi::{NIL_GUARD, TrapKind};
use core::ffi::c_void;
use libc::{SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, siginfo_t};

/// Room for the red zone below a stack pointer.
const UNTOUCHED_BYTES: usize = 256;
/// The stack that reporting a trap needs.
const REPORT_STACK: usize = 40 << 10;

/// What the handler saw. All zeroes before the first.
#[derive(Clone, Copy)]
pub struct Fault {
    pub signal: i32,
    /// Whether the report is being put together. A second fault then would repeat for ever.
    pub is_being_reported: bool,
    pub address: usize,
    pub registers: FaultRegisters,
    /// Set beforehand if the runtime itself raises the trap.
    pub raised: *const Cause,
}

#[derive(Clone, Copy)]
pub struct FaultRegisters {
    pub instruction: usize,
    pub stack_pointer: usize,
    pub frame_pointer: usize,
    /// The link register, on targets that have one.
    pub link: usize,
}

type Handler = extern "C" fn(i32, &siginfo_t, &mut libc::ucontext_t);

pub fn install_signal_handlers() {
    [SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT]
        .into_iter()
        .for_each(|signal| install(signal, on_fault));
    install(libc::SIGQUIT, on_quit);
    // The failed write says all. A handler, unlike SIG_IGN, is not inherited by other programs.
    [libc::SIGPIPE, libc::SIGXFSZ].into_iter().for_each(|signal| install(signal, on_failed_write));
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        // SAFETY: zeroes are a valid action, and a valid place for the result.
        let has_default_action = unsafe {
            let mut old: libc::sigaction = core::mem::zeroed();
            libc::sigaction(signal, core::ptr::null(), &mut old) == 0
                && old.sa_sigaction == libc::SIG_DFL
        };
        if has_default_action {
            install(signal, on_termination);
        }
    }
}

/// Has the calling thread's handlers run on a stack of their own, and lets its faults reach them.
///
/// # Safety
/// The memory must stay reserved for as long as the thread lives.
pub unsafe fn use_signal_stack(start: *mut c_void, size: usize) {
    // SAFETY: the caller's promise; the set is initialised before use.
    unsafe {
        libc::sigaltstack(
            &libc::stack_t { ss_sp: start, ss_flags: 0, ss_size: size },
            core::ptr::null_mut(),
        );
        let mut faults = core::mem::zeroed();
        for signal in [SIGSEGV, SIGBUS, SIGILL, SIGFPE] {
            libc::sigaddset(&mut faults, signal);
        }
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &faults, core::ptr::null_mut());
    }
}

impl Fault {
    pub fn cause(&self) -> Cause {
        // SAFETY: `raise` keeps the cause in its frame, which lies above the handling code.
        if let Some(&cause) = unsafe { self.raised.as_ref() } {
            return cause;
        }
        let instruction = self.registers.instruction;
        let check = backtrace::check_at(instruction);
        let is_near_zero = (-NIL_GUARD..NIL_GUARD).contains(&(self.address as i64));
        match (self.signal, check) {
            (SIGILL, Some(check)) => Cause::Check(check),
            (SIGILL, None) => Cause::Message(b"illegal instruction"),
            (SIGFPE, Some(check)) if check.trap != TrapKind::None => Cause::Check(check),
            (SIGSEGV, Some(check)) if check.trap != TrapKind::None && is_near_zero => {
                Cause::Check(check)
            }
            (SIGFPE, _) => Cause::Message(b"division by zero, or its overflow"),
            (SIGABRT, _) => Cause::Message(b"abort"),
            _ if is_near_zero => Cause::Nil,
            _ if self.address == instruction => Cause::InvalidCall(self.address),
            _ if self.address == usize::MAX / 2 => Cause::Message(b"access to an invalid address"),
            _ => Cause::InvalidAddress(self.address),
        }
    }
}

fn install(signal: i32, handler: Handler) {
    // SAFETY: zeroes are a valid action, and the handler has the form that SA_SIGINFO calls for.
    unsafe {
        let mut action: libc::sigaction = core::mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESTART;
        libc::sigaction(signal, &action, core::ptr::null_mut());
    }
}

extern "C" fn on_fault(signal: i32, information: &siginfo_t, context: &mut libc::ucontext_t) {
    let is_from_instruction = information.si_code > 0;
    // The processor does not tell an address that is not even well formed.
    let knows_address = is_from_instruction && information.si_code != libc::SI_KERNEL;
    // SAFETY: the kernel fills in the address for these signals.
    let address =
        if knows_address { (unsafe { information.si_addr() }) as usize } else { usize::MAX / 2 };
    let thread = Thread::current();
    let (raised, is_being_reported) = thread.map_or((core::ptr::null(), false), |thread| {
        (thread.fault.get().raised, thread.fault.get().is_being_reported)
    });
    let mut fault = Fault {
        signal,
        is_being_reported,
        address,
        registers: target::fault_registers(context),
        raised,
    };
    // A signal that was sent may have come in the middle of anything but a call of C.
    let thread = thread.filter(|thread| is_from_instruction || thread.caller.get().is_some());
    let Some(thread) = thread.filter(|thread| !thread.is_collecting.get() && !is_being_reported)
    else {
        give_up(&fault)
    };
    let Some(me) = thread.caller.get().or_else(|| thread.worker.get()?.current()) else {
        give_up(&fault)
    };
    let (stack, mut stack_pointer) = (me.stack.get(), fault.registers.stack_pointer);
    if stack_pointer.wrapping_sub(stack.base() + REPORT_STACK) > stack.top - stack.base()
        && thread.caller.get().is_some()
    {
        fault.raised = const { &Cause::StackOverflow };
    }
    if thread.caller.get().is_some() {
        stack_pointer = thread.frame.get().stack_pointer;
    }
    if !stack.contains(stack_pointer) || !stack.contains(stack_pointer - REPORT_STACK) {
        give_up(&fault);
    }
    thread.fault.set(fault);
    target::redirect_to_trap(context, (stack_pointer - UNTOUCHED_BYTES) & !15, me);
}

/// Ends the program after a fault from which no activity can unwind.
fn give_up(fault: &Fault) -> ! {
    let mut text = Text::new();
    text.put("trap: ").put(fault.cause());
    let mut backtrace = Backtrace::new();
    backtrace.add(fault.registers.instruction);
    if Thread::current().is_some_and(|thread| thread.is_collecting.get()) {
        text.put(" in the collector: unchecked code has damaged the heap");
    } else {
        text.put(" outside any activity").put(&backtrace);
    }
    output::flush_before_dying();
    output::write_from_handler(text.put("\n").bytes());
    // SAFETY: no preconditions. `exit` could wait for a lock that this thread holds.
    unsafe { libc::_exit(exit::TRAPPED) }
}

extern "C" fn on_quit(_: i32, _: &siginfo_t, _: &mut libc::ucontext_t) {
    // SAFETY: this is the thread's own variable, which the interrupted code may be about to read.
    let (errno, saved) = unsafe { (libc::__errno_location(), *libc::__errno_location()) };
    match Thread::current().and_then(|thread| thread.caller.get()) {
        // The only activity may stay in C for long, and then nobody else would print it.
        Some(only) if !scheduler::has_supervisor() => {
            output::write_from_handler(survey::describe(&mut Text::new(), only).bytes())
        }
        _ => scheduler::request_dump(),
    }
    // SAFETY: as above.
    unsafe { *errno = saved };
}

extern "C" fn on_failed_write(_: i32, _: &siginfo_t, _: &mut libc::ucontext_t) {}

extern "C" fn on_termination(signal: i32, _: &siginfo_t, _: &mut libc::ucontext_t) {
    output::flush_before_dying();
    // SAFETY: both calls are safe in a handler. The signal comes again when the handler returns.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}
