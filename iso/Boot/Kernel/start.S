// From a loader's hand-over to the nucleus. This runs at the kernel's physical address until it has page tables.
#include "handover.h"
#include "macros.inc"

#define EARLY_GIGABYTES 4

// The early tables map the first four gigabytes twice, at their own address and in the direct map, and the kernel at its base.
#define ROOT 0
#define LOW_POINTERS (1 * PAGE_SIZE)
#define KERNEL_POINTERS (2 * PAGE_SIZE)
#define KERNEL_DIRECTORY (3 * PAGE_SIZE)
#define LOW_DIRECTORIES (4 * PAGE_SIZE)
#define TABLES_SIZE (LOW_DIRECTORIES + EARLY_GIGABYTES * PAGE_SIZE)
#define ROOT_ENTRY(address) ((((address) >> 39) & (TABLE_ENTRIES - 1)) * 8)

// Fills a table with entries that start at RAX and grow by a step.
.macro fill_table table, count, step
    lea rdi, [rbx + \table]
    mov ecx, \count
1:  stosq
    add rax, \step
    loop 1b
.endm

function _start
    cli
    cld
    mov r12, rdi
    lea rdi, [rip + bss_start]
    lea rcx, [rip + image_end]
    sub rcx, rdi
    shr rcx, 3
    xor eax, eax
    rep stosq

    lea rbx, [rip + early_tables]
    lea rax, [rbx + LOW_POINTERS + PAGE_TABLE]
    mov [rbx + ROOT], rax
    mov [rbx + ROOT + ROOT_ENTRY(DIRECT_MAP_BASE)], rax
    lea rax, [rbx + KERNEL_POINTERS + PAGE_TABLE]
    mov [rbx + ROOT + ROOT_ENTRY(KERNEL_BASE)], rax
    lea rax, [rbx + KERNEL_DIRECTORY + PAGE_TABLE]
    mov [rbx + KERNEL_POINTERS], rax
    lea rax, [rbx + LOW_DIRECTORIES + PAGE_TABLE]
    fill_table LOW_POINTERS, EARLY_GIGABYTES, PAGE_SIZE
    mov eax, PAGE_LARGE
    fill_table LOW_DIRECTORIES, (EARLY_GIGABYTES * TABLE_ENTRIES), LARGE_PAGE_SIZE
    mov rax, [r12 + BOOT_KERNEL]
    or rax, PAGE_LARGE
    fill_table KERNEL_DIRECTORY, TABLE_ENTRIES, LARGE_PAGE_SIZE

    mov cr3, rbx
    mov eax, CR4_LONG_MODE
    mov cr4, rax
    mov eax, CR0_LONG_MODE
    mov cr0, rax
    movabs rax, offset at_kernel_base
    jmp rax

at_kernel_base:
    lea rsp, [rip + boot_stack_top]
    xor ebp, ebp
    mov rdi, r12
    mov rsi, rsp
    mov rdx, rbx
    call nucleus_start
    ud2

address_function font_start_address, font_start
address_function font_end_address, font_end

.section .rodata.font, "a"
.balign 8
font_start:
    .incbin "font.psf"
font_end:

.bss
.balign PAGE_SIZE
early_tables:
    .skip TABLES_SIZE
    .skip NUCLEUS_STACK_SIZE
boot_stack_top:
