// The class library calls this before it throws over a failed check. Below the runtime, an exception can be neither
// allocated nor unwound.
#include "macros.inc"

function before_throw
    mov rax, gs:[CPU_NUCLEUS_STACK_TOP]
    sub rax, rsp
    cmp rax, NUCLEUS_STACK_SIZE
    jbe nucleus_check_failed
    // An unmaskable trap has a stack of its own.
    pushfq
    pop rax
    test eax, FLAGS_INTERRUPT
    jz nucleus_check_failed
    jmp before_throw_in_runtime
