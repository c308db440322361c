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

// Where a new thread's first switch returns to, with its first RegisterFrame on the stack.
function thread_entry
    mov rbx, rsp
    and rsp, -16
    call nucleus_thread_started
    mov rsp, rbx
    pop_registers
    iretq

address_function thread_entry_address, thread_entry
