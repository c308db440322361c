// Where every CPU but the first begins. The nucleus copies the trampoline to a page below 1 MB and fills in its parameters.
#include "macros.inc"

#define HERE(label) ((label) - trampoline_start)

address_function trampoline_start_address, trampoline_start
address_function trampoline_end_address, trampoline_end

.section .rodata.trampoline, "a"
.balign 16
.code16
trampoline_start:
    jmp real_mode

// TrampolineParameters.
.balign 8
early_root: .quad 0
stack_top:  .quad 0
cpu:        .quad 0

gdt:
    .quad 0, DESCRIPTOR_CODE64
gdt_pointer:
    .word gdt_pointer - gdt - 1
    .long 0
long_mode_pointer:
    .long 0
    .word KERNEL_CODE

// AT&T syntax, because the assembler's Intel syntax cannot subtract labels inside a memory operand.
.att_syntax
real_mode:
    cli
    cld
    mov %cs, %ax
    mov %ax, %ds
    movzwl %ax, %ebx
    shl $4, %ebx
    lea HERE(gdt)(%ebx), %eax
    mov %eax, HERE(gdt_pointer) + 2
    lea HERE(long_mode)(%ebx), %eax
    mov %eax, HERE(long_mode_pointer)
    lgdtl HERE(gdt_pointer)
    mov HERE(early_root), %eax
    mov %eax, %cr3
    mov $CR4_LONG_MODE, %eax
    mov %eax, %cr4
    mov $MSR_EFER, %ecx
    rdmsr
    or $EFER_LONG_MODE, %eax
    wrmsr
    mov $CR0_LONG_MODE, %eax
    mov %eax, %cr0
    ljmpl *HERE(long_mode_pointer)

.intel_syntax noprefix
.code64
long_mode:
    mov rsi, [rip + stack_top]
    mov rdi, [rip + cpu]
    movabs rax, offset join_nucleus
    jmp rax
trampoline_end:

// The CPU's stack exists only in the kernel's own tables, so it borrows another until it has loaded them.
function join_nucleus
    mov r12, rdi
    mov r13, rsi
    lea rsp, [rip + borrowed_stack_top]
    xor ebp, ebp
    call nucleus_enter_kernel_space
    mov rsp, r13
    mov rdi, r12
    call nucleus_join
    ud2

.bss
.balign 16
    .skip PAGE_SIZE
borrowed_stack_top:
