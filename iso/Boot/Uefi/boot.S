// The loader for 64-bit UEFI. The builder appends the kernel and its symbols, so the firmware reads all of it as one file.
// It may lie anywhere and uses only memory that the firmware gives it. Throughout, R14 holds the system table and R15 the
// page that is handed over: the boot information, then the memory map.
#include "handover.h"
#include "x86.h"
#include "Uefi/uefi.h"

#define CR4_FIVE_LEVEL_PAGING 12
#define HIGHEST_ADDRESS 0xffffffff

.intel_syntax noprefix
.text

// Firmware takes four arguments in RCX, RDX, R8 and R9, wants room for them on an aligned stack, and finds a fifth above.
// Here the fifth goes in R10. ZF is set on success.
.macro firmware_call target
    push rbp
    mov rbp, rsp
    and rsp, -16
    push r10
    push r10
    sub rsp, 4 * 8
    call \target
    leave
    test rax, rax
.endm

.macro boot_service service
    mov rax, [r14 + SYSTEM_BOOT_SERVICES]
    firmware_call [rax+\service]
.endm

#include "Uefi/header.inc"

code:
    mov [rip + image_handle], rcx
    mov r14, rdx
    cld

    // The kernel's tables have four levels, and the number cannot change in long mode.
    lea rsi, [rip + five_level_paging]
    mov rax, cr4
    bt eax, CR4_FIVE_LEVEL_PAGING
    jc fail

    call allocate_hand_over
    call place_files
    call find_rsdp
    call find_screen
    call leave_firmware
    call convert_memory_map

    mov rdi, r15
    mov rax, [r15 + BOOT_KERNEL]
    mov ecx, [rax + ELF_ENTRY]
    add rax, rcx
    jmp rax

#include "Uefi/memory.inc"
#include "Uefi/screen.inc"

// VMware's newer tables are only under ACPI 2.0's name, so that one wins.
find_rsdp:
    lea rsi, [rip + acpi_1_guid]
    call take_rsdp
    lea rsi, [rip + acpi_2_guid]

// Takes the configuration table whose GUID is at RSI, if there is one.
take_rsdp:
    mov rcx, [r14 + SYSTEM_TABLE_COUNT]
    mov rdx, [r14 + SYSTEM_TABLES]
    jrcxz 3f
1:  mov rax, [rdx]
    cmp rax, [rsi]
    jne 2f
    mov rax, [rdx + 8]
    cmp rax, [rsi + 8]
    jne 2f
    mov rax, [rdx + TABLE_ADDRESS]
    mov [r15 + BOOT_RSDP], rax
2:  add rdx, TABLE_SIZE
    loop 1b
3:  ret

// Shows the text at RSI and stops. To return would let the firmware clear the screen, and so would its watchdog.
fail:
    push rsi
    lea rsi, [rip + cannot_start]
    call print
    pop rsi
    call print
    xor ecx, ecx
    xor edx, edx
    xor r8d, r8d
    xor r9d, r9d
    boot_service SET_WATCHDOG_TIMER
1:  hlt
    jmp 1b

// Prints the ASCII text at RSI, one UTF-16 character at a time.
print:
    xor eax, eax
    lodsb
    test al, al
    jz 1f
    lea rdx, [rip + wide_character]
    mov [rdx], eax
    mov rcx, [r14 + SYSTEM_CONSOLE_OUT]
    firmware_call [rcx+OUTPUT_STRING]
    jmp print
1:  ret

cannot_start:
    .asciz "\r\nCosmosKernel cannot start: "
too_little_memory:
    .ascii "there is too little RAM.\r\n"
    .asciz "Set the VM's memory to 128 MB or more.\r\n"
five_level_paging:
    .ascii "the firmware uses 5-level paging.\r\n"
    .asciz "Turn that off, or boot by BIOS.\r\n"
no_memory_map:
    .asciz "the firmware does not hand over its memory.\r\n"

.balign 8
acpi_1_guid:
    .long 0xeb9d2d30
    .word 0x2d88, 0x11d3
    .byte 0x9a, 0x16, 0x00, 0x90, 0x27, 0x3f, 0xc1, 0x4d
acpi_2_guid:
    .long 0x8868e871
    .word 0xe4f1, 0x11d3
    .byte 0xbc, 0x22, 0x00, 0x80, 0xc7, 0x3c, 0x88, 0x81
graphics_guid:
    .long 0x9042a9de
    .word 0x23dc, 0x4a38
    .byte 0x96, 0xfb, 0x7a, 0xde, 0xd0, 0x80, 0x51, 0x6a

.balign PAGE_SIZE
data:
image_handle:       .quad 0
allocation:         .quad 0
map_capacity:       .quad 0
map_size:           .quad 0
map_key:            .quad 0
descriptor_size:    .quad 0
descriptor_version: .quad 0
handle_count:       .quad 0
handles:            .quad 0
graphics:           .quad 0
wide_character:     .quad 0

// The kernel starts here, and its symbols follow it without a gap.
.balign PAGE_SIZE
files:
