// Shared by every 64-bit source.
#include "layout.h"
#include "x86.h"

.intel_syntax noprefix

// Starts a global function in a section of its own, so that the linker drops it when it is unused.
.macro function name
    .section .text.\name, "ax", @progbits
    .balign 16
    .globl \name
    .type \name, @function
\name:
.endm

// Defines a function that returns the address of a symbol, which C# cannot name.
.macro address_function name, symbol
function \name
    lea rax, [rip + \symbol]
    ret
.endm

// For the kernel: "jne" jumps while the time with interrupts off is being measured, and "je" while it is not.
.macro if_timing_interrupts jump, target
    cmp byte ptr [rip + timing_interrupts], 0
    \jump \target
.endm

// The general registers of a RegisterFrame, in the order of glibc's gregs.
.macro push_registers_after_rax
    .irp register, rdx, rbx, rbp, rsi, rdi, r15, r14, r13, r12, r11, r10, r9, r8
    push \register
    .endr
.endm

// Leaves RSP at the frame that IRETQ takes.
.macro pop_registers
    .irp register, r8, r9, r10, r11, r12, r13, r14, r15, rdi, rsi, rbp, rbx, rdx, rax, rcx
    pop \register
    .endr
    add rsp, 3 * 8                  // fault address, vector and error code
.endm

// Makes room below RSP and saves the vector registers there. Changes RAX and RDX.
.macro save_vector_state
    sub rsp, XSAVE_SIZE
    and rsp, -XSAVE_ALIGNMENT
    cmp byte ptr [rip + xsave_enabled], 0
    je .Lsave_legacy\@
    xor edx, edx
    .irp word, 0, 1, 2, 3, 4, 5, 6, 7
    mov [rsp + XSAVE_HEADER + \word * 8], rdx
    .endr
    mov eax, XSAVE_COMPONENTS
    xsave64 [rsp]
    jmp .Lsaved\@
.Lsave_legacy\@:
    fxsave64 [rsp]
.Lsaved\@:
.endm

.macro restore_vector_state area=[rsp]
    cmp byte ptr [rip + xsave_enabled], 0
    je .Lrestore_legacy\@
    xor edx, edx
    mov eax, XSAVE_COMPONENTS
    xrstor64 \area
    jmp .Lrestored\@
.Lrestore_legacy\@:
    fxrstor64 \area
.Lrestored\@:
.endm
