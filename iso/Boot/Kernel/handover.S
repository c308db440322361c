// The steps of a system call's handover (Handover.cs). They are whole here because each call and return costs an emulator dearly.
#include "macros.inc"

// Cpu* stay_on_cpu(): switches interrupts off.
function stay_on_cpu
    if_timing_interrupts jne, 2f
    cli
1:  mov rax, gs:[CPU_SELF]
    ret
2:  call interrupts_disable
    jmp 1b

// Cpu* pass_cpu(ulong* saved, ulong next, ulong threadPointer), with interrupts off. It is switch_stacks with a change of FS, and
// returns the CPU on which the thread comes back. The stub clears the XMM registers on the way out to ring 3; the kernel's
// collector may also have left data in their upper halves.
function pass_cpu
    mov eax, edx
    shr rdx, 32
    mov ecx, MSR_FS_BASE
    wrmsr
    cmp byte ptr [rip + xsave_enabled], 0
    je 1f
    vzeroupper
1:  call switch_stacks
    mov rax, gs:[CPU_SELF]
    ret

// void copy_across(void* target, void* source, ulong length), for the ranges of a call, which never overlap. Under emulation the general
// registers move a page in less than half the time of memmove's vectors, and on hardware either is brief beside the call.
#define COPY_BLOCK 128
function copy_across
    jmp 2f
1:  .irp word, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    mov rax, [rsi + \word * 8]
    mov [rdi + \word * 8], rax
    .endr
    add rsi, COPY_BLOCK
    add rdi, COPY_BLOCK
    sub rdx, COPY_BLOCK
2:  cmp rdx, COPY_BLOCK
    jae 1b
    jmp memmove
