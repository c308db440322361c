#include "macros.inc"

// void call_on_nucleus_stack(function, argument): enters the nucleus as nucleus_call does, to run a function of the caller's choice.
function call_on_nucleus_stack
    push rbp
    mov rbp, rsp
    mov rsp, gs:[CPU_NUCLEUS_STACK_TOP]
    mov rax, rdi
    mov rdi, rsi
    call rax
    leave
    ret
