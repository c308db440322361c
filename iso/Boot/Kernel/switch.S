// Changing threads.
#include "macros.inc"

// void switch_stacks(ulong* saved, ulong next), with interrupts off. SwitchFrame describes what this leaves on a stack.
function switch_stacks
    .irp register, rbp, rbx, r12, r13, r14, r15
    push \register
    .endr
    mov [rdi], rsp
    mov rsp, rsi
    .irp register, r15, r14, r13, r12, rbx, rbp
    pop \register
    .endr
    ret

// The same for a ring-3 thread, whose x87 and AVX registers are live even inside a system call.
function switch_stacks_and_vector_state
    push rbp
    mov rbp, rsp
    save_vector_state
    fninit
    call switch_stacks
    restore_vector_state
    leave
    ret

// Where a new thread's first switch returns to, with its first RegisterFrame on the stack. It leaves as a trap would, with
// vector registers that hold nothing of any other thread.
function thread_entry
    mov rbx, rsp
    and rsp, -16
    call nucleus_thread_started
    restore_vector_state [rip+initial_vector_state]
    mov rsp, rbx
    jmp handle_frame

address_function thread_entry_address, thread_entry

.section .rodata.initial_vector_state, "a"
.balign XSAVE_ALIGNMENT
.globl initial_vector_state
initial_vector_state:
    .word X87_DEFAULT_CONTROL
    .org initial_vector_state + XSAVE_MXCSR
    .long MXCSR_DEFAULT
    .org initial_vector_state + XSAVE_SIZE
